_target_: toy_source.pair
