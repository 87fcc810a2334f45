_target_: lead_lag.peak
