# @package _global_
defaults:
  - /suite: real_reaches
  - override /data: folder

name: networks
title: A folder of real networks
data: {collection: networks}
quick_limits:
  cases: 1
  caps: {pcmci: 0, tcm: 0, cdnod: 0, ccm: 0}
