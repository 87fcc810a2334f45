# @package _global_
defaults:
  - /suite: stress
  - override /data: ring

name: stress_ring
title: Rings of lagged links
cases:
  nodes: [3, 4, 5]
methods: [sieve, spectral, granger, lingam, timino, pcmci]
caps: {spectral: 20, granger: 20, timino: 5, lingam: 10, pcmci: 5}
quick_limits:
  trials: 1
  caps: {pcmci: 0}
