_target_: tvcd.baselines.ccm.run
