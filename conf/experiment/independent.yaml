# @package _global_
defaults:
  - /suite: no_direction
  - override /data: independent

name: independent
title: Independent series
