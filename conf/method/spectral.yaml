_target_: tvcd.methods.spectral.run
