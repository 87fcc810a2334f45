from tvcd import MissingExtraError

raise MissingExtraError.of("The method absent", "toys")
