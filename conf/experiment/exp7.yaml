# @package _global_
defaults:
  - /suite: paper_real
  - override /data: old_faithful

name: exp7
title: "Experiment 7: Old Faithful"
cases:
  version: [selected, consecutive]
