_target_: tvcd.experiments.sources.stresses.same_time
