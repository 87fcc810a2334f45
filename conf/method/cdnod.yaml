_target_: tvcd.baselines.cdnod.run
