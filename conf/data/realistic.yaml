_target_: tvcd.experiments.sources.realistic.realistic
