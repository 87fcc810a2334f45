_target_: tvcd.experiments.sources.paper.high_order
