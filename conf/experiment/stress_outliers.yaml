# @package _global_
defaults:
  - /suite: stress
  - override /data: outliers

name: stress_outliers
title: Outliers
cases:
  share: [0.001, 0.005, 0.02, 0.05]
