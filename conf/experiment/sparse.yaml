# @package _global_
defaults:
  - /suite: no_direction_cases
  - override /data: sparse

name: sparse
title: Unrelated sparse series
cases:
  form: [counts, alarms, spells]
