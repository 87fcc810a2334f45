# @package _global_
defaults:
  - /suite: paper
  - override /data: triangle

name: exp4
title: "Experiment 4: filters that are not smooth"
trials: 100
methods: [sieve, spectral]
cases:
  vertex: [0, 0.125, 0.25, 0.375, 0.5]
