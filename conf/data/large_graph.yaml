_target_: tvcd.experiments.sources.stresses.large_graph
