_target_: tvcd.methods.sieve.run
