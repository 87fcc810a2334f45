_target_: tvcd.experiments.sources.catalogue.load_entry
_cases_: tvcd.experiments.sources.catalogue.entry_cases
