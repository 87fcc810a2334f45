_target_: tvcd.experiments.sources.no_direction.shared_cycle
