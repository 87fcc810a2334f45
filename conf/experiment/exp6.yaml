# @package _global_
defaults:
  - /suite: paper_real
  - override /data: gas_furnace

name: exp6
title: "Experiment 6: gas furnace"
