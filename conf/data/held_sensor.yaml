_target_: tvcd.experiments.sources.stresses.held_sensor
