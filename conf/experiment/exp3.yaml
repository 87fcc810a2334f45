# @package _global_
defaults:
  - /suite: paper
  - override /data: high_order

name: exp3
title: "Experiment 3: modulated noise"
trials: 1000
cases:
  noise: [gaussian, uniform, student]
method:
  spectral: {noise: modulated}
