_target_: toy_absent.run
