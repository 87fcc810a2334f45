# @package _global_
defaults:
  - /suite: real_reaches
  - override /data: folder

name: pairs
title: A folder of real pairs
data: {collection: pairs}
quick_limits: {cases: 2}
