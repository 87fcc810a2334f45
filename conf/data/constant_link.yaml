_target_: tvcd.experiments.sources.no_direction.constant_link
