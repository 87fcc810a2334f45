# @package _global_
defaults:
  - /suite: no_direction_cases
  - override /data: realistic

name: realistic_no_direction
title: Realistic pairs with no direction
cases:
  link: [none, feedback, shared_driver]
