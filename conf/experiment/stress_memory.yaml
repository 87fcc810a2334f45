# @package _global_
defaults:
  - /suite: stress
  - override /data: long_memory

name: stress_memory
title: Long memory
cases:
  memory: [4, 16, 32, 64]
