_target_: tvcd.experiments.sources.paper.triangle
