_target_: tvcd.baselines.xcorr.run
