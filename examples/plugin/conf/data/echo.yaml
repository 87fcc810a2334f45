_target_: lead_lag.echo
