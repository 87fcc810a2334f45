_target_: tvcd.experiments.sources.stresses.measurement_noise
