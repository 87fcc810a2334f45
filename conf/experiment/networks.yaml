# @package _global_
defaults:
  - /suite: real
  - override /data: folder

name: networks
title: Real networks
data: {collection: networks}
