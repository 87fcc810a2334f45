# @package _global_
defaults:
  - override /data: toy

name: toy
trials: 12
methods: [toy]
