# @package _global_
defaults:
  - /suite: stress
  - override /data: nonlinear

name: stress_nonlinear
title: Nonlinearity
cases:
  saturation: [0.25, 0.5, 1, 2]
