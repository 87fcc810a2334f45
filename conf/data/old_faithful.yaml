_target_: tvcd.experiments.sources.real.old_faithful
