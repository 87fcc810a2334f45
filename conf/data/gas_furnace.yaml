_target_: tvcd.experiments.sources.real.gas_furnace
