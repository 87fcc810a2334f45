# @package _global_
defaults:
  - /suite: no_direction_cases
  - override /data: hidden_driver

name: hidden_driver_noisy
title: A hidden driver under heavy noise
data: {noise_sd: 100}
trials: 500
