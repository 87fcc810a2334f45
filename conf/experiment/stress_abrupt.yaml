# @package _global_
defaults:
  - /suite: stress
  - override /data: abrupt

name: stress_abrupt
title: Abrupt changes
cases:
  changes: [1, 4, 16, 64]
