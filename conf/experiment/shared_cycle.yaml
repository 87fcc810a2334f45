# @package _global_
defaults:
  - /suite: no_direction_cases
  - override /data: shared_cycle

name: shared_cycle
title: Only a slow cycle in common
cases:
  repeats: [2, 3, 4]
