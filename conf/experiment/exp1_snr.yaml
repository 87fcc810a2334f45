# @package _global_
defaults:
  - /suite: paper
  - override /data: first_order

name: exp1_snr
title: "Experiment 1: noise level"
trials: 100
methods: [sieve, spectral]
cases:
  noise_sd: [5, 10, 15, 20, 25, 40, 55, 70, 85, 100]
exhibit: [sieve, spectral]
