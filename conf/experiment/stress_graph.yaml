# @package _global_
defaults:
  - /suite: stress
  - override /data: large_graph

name: stress_graph
title: Size of the graph
cases:
  nodes: [5, 10, 20, 30]
trials: 10
# The slow methods get fewer trials, and stop before one takes minutes.
caps:
  spectral: {nodes=5: 10, nodes=10: 10, nodes=20: 3, nodes=30: 1}
  timino: {nodes=5: 5, nodes=10: 2}
  lingam: {nodes=5: 5, nodes=10: 3, nodes=20: 1}
  pcmci: {nodes=5: 5, nodes=10: 2, nodes=20: 1}
  tcm: {nodes=5: 2}
  cdnod: {nodes=5: 1}
quick_limits:
  trials: 1
  caps: {pcmci: 0}
