_target_: tvcd.experiments.sources.stresses.ring
