_target_: tvcd.baselines.timino.run
