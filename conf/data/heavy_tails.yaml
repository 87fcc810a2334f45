_target_: tvcd.experiments.sources.stresses.heavy_tails
