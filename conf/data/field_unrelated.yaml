_target_: tvcd.experiments.sources.catalogue.unrelated_pair
_cases_: tvcd.experiments.sources.catalogue.unrelated_cases
seed: ${seed}
