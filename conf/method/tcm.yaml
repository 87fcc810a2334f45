_target_: tvcd.baselines.tcm.run
