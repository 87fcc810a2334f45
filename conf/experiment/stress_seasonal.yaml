# @package _global_
defaults:
  - /suite: stress
  - override /data: seasonal

name: stress_seasonal
title: Seasonal cycles
cases:
  amplitude: [0.5, 1, 2, 5]
