# @package _global_
defaults:
  - /suite: stress
  - override /data: delayed

name: stress_delay
title: Pure delay
cases:
  delay: [1, 4, 16, 32, 64]
# A rival sees no delay past its max_lag, so each runs at its default and at sieve's reach.
variants:
  granger: &both_reaches [{}, {max_lag: [80]}]
  lingam: *both_reaches
  timino: *both_reaches
  tcm: *both_reaches
  pcmci: *both_reaches
