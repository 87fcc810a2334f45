# @package _global_
defaults:
  - /suite: stress
  - override /data: same_time

name: stress_same_time
title: A varying same-time link
cases:
  amplitude: [0.1, 0.25, 0.5, 1]
