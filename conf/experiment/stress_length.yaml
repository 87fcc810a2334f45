# @package _global_
defaults:
  - /suite: stress
  - override /data: high_order

name: stress_length
title: Length of the series
cases:
  length: [128, 256, 512, 1024, 2048, 4096, 16384]
