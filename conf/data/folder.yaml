_target_: tvcd.experiments.sources.folder.labelled_file
_cases_: tvcd.experiments.sources.folder.labelled_files
