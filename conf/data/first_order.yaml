_target_: tvcd.experiments.sources.paper.first_order
