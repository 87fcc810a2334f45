# @package _global_
defaults:
  - /suite: no_direction
  - override /data: feedback

name: feedback
title: Two-way feedback
