# @package _global_
defaults:
  - /suite: stress
  - override /data: delayed

name: stress_delay
title: Pure delay
cases:
  delay: [1, 4, 16, 32, 64]
