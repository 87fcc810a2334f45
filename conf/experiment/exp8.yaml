# @package _global_
defaults:
  - /suite: paper_real
  - override /data: santa_fe

name: exp8
title: "Experiment 8: breathing and heart rate"
method:
  spectral: {rule: independence}
