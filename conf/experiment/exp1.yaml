# @package _global_
defaults:
  - /suite: paper
  - override /data: first_order

name: exp1
title: "Experiment 1: speed of variation and window"
trials: 100
methods: [sieve, spectral]
cases:
  time_scale: [25, 50, 100, 200, 400]
variants:
  spectral:
    window: [32, 64, 128, 256, 512]
