# The command line, configs and JSON of the releases so far. Add to it, and never take away.
flags:
  '': [--version]
  discover: [--method, --window, --alpha, --option, -o, --json, --report, --columns, --encoding, --delimiter,
    --decimal, --sheet, --header, --first-row, --last-row, --transpose, --keep-empty-rows, --time-column,
    --time-format, --day-first, --no-day-first, --assume-regular, --missing, --keep-codes, --max-gap,
    --max-missing, --max-rows, --max-columns, --max-bytes]
  simulate: [--config-dir, --seed, -o, --output, --force]
  run: [--config-dir, --recompute, -m, --multirun, --cfg, --list]
  reproduce: [--config-dir, --recompute, --quick, --output, --experiments, --methods]
  report: []
config keys:
  local: [name, title, group, output, seed, trials, methods, scoring, cases, method, method.cdnod,
    method.cdnod._target_, method.granger, method.granger._target_, method.lingam, method.lingam._target_,
    method.pcmci, method.pcmci._target_, method.sieve, method.sieve._target_, method.spectral, method.spectral._target_,
    method.tcm, method.tcm._target_, method.timino, method.timino._target_, variants, caps, exhibit,
    timeout, recompute, quick, quick_limits, quick_limits.trials, quick_limits.cases, quick_limits.caps,
    data, data._target_, engine, engine.kind, engine.workers]
  dask: [engine.kind, engine.address, engine.workers, engine.wait]
configs:
  experiment: [constant_link, exp1, exp1_snr, exp2, exp3, exp4, exp5, exp6, exp7, exp8, feedback,
    folder, hidden_driver, independent, networks, pairs, stress_abrupt, stress_delay, stress_graph,
    stress_length, stress_measurement, stress_memory, stress_nonlinear, stress_outliers, stress_same_time,
    stress_seasonal, stress_speed, stress_tails]
  data: [abrupt, constant_link, delayed, feedback, first_order, folder, gas_furnace, heavy_tails,
    hidden_driver, high_order, independent, large_graph, long_memory, measurement_noise, network,
    nonlinear, old_faithful, outliers, same_time, santa_fe, seasonal, triangle]
  method: [cdnod, granger, lingam, pcmci, sieve, spectral, tcm, timino]
  engine: [dask, local]
  suite: [no_direction, paper, paper_real, real, stress]
json keys:
  answer: [verdict, reason, kind, method, variables, n_rows, edges, unoriented, unplaced, adjacency,
    statistics, fits, caveats, notices, settings]
  statistics: [name, value, meaning, cause, effect]
  fits: [cause, effect, lags]
