# @package _global_
defaults:
  - /suite: stress
  - override /data: measurement_noise

name: stress_measurement
title: Measurement noise
cases:
  level: [0.05, 0.1, 0.25, 0.5]
