# @package _global_
defaults:
  - /suite: stress
  - override /data: heavy_tails

name: stress_tails
title: Heavy tails
cases:
  dof: [5, 3, 2, 1.5]
