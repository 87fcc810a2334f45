_target_: tvcd.baselines.granger.run
