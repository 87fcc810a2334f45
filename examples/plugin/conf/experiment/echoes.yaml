# @package _global_
defaults:
  - override /data: echo

name: echoes
title: Echoes
trials: 20
methods: [peak, granger]
