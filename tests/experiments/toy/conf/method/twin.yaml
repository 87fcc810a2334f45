_target_: toy_method.run
