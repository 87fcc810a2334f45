# @package _global_
defaults:
  - /suite: paper
  - override /data: high_order

name: exp2
title: "Experiment 2: high-order filters"
trials: 1000
variants:
  spectral:
    stationarity_alpha: [0.01, 0.05]
caps: {tcm: 100}
