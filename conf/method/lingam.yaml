_target_: tvcd.baselines.lingam.run
