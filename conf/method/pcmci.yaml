_target_: tvcd.baselines.pcmci.run
