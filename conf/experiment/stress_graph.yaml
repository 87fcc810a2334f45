# @package _global_
defaults:
  - /suite: stress
  - override /data: large_graph

name: stress_graph
title: Size of the graph
cases:
  nodes: [5, 10, 20, 30]
trials: 10
# The slow rivals stop at the size where one trial takes minutes.
caps:
  timino: {nodes=5: 5, nodes=10: 2}
  lingam: {nodes=5: 5, nodes=10: 3, nodes=20: 1}
  pcmci: {nodes=5: 5, nodes=10: 2, nodes=20: 1}
  tcm: {nodes=5: 2}
  cdnod: {nodes=5: 1}
