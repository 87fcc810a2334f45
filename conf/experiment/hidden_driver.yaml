# @package _global_
defaults:
  - /suite: no_direction
  - override /data: hidden_driver

name: hidden_driver
title: A hidden common driver
