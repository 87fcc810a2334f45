_target_: tvcd.experiments.sources.stresses.long_memory
