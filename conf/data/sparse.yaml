_target_: tvcd.experiments.sources.no_direction.sparse
