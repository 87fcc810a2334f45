# @package _global_
defaults:
  - /suite: stress
  - override /data: realistic

name: stress_realistic
title: Realistic pairs
trials: 300
methods: [sieve, spectral, granger, lingam, timino, tcm, pcmci, cdnod, xcorr]
caps: {spectral: 100, granger: 100, xcorr: 100, timino: 50, lingam: 50, pcmci: 30, tcm: 10, cdnod: 10}
