# @package _global_
defaults:
  - /suite: real
  - override /data: folder

name: folder
title: Labelled files
data:
  folder: ???
