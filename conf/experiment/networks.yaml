# @package _global_
defaults:
  - /suite: real
  - override /data: folder

name: networks
title: Real networks
data: {collection: networks}
quick_limits:
  cases: 1
  caps: {pcmci: 0, tcm: 0, cdnod: 0}
