# @package _global_
defaults:
  - /suite: stress
  - override /data: first_order

name: stress_speed
title: Speed of variation
cases:
  time_scale: [400, 100, 25, 10, 5, 2]
