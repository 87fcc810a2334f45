_target_: tvcd.experiments.sources.real.santa_fe
