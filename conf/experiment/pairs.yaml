# @package _global_
defaults:
  - /suite: real
  - override /data: folder

name: pairs
title: Real pairs
data: {collection: pairs}
quick_limits: {cases: 2}
