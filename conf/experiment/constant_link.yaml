# @package _global_
defaults:
  - /suite: no_direction
  - override /data: constant_link

name: constant_link
title: A constant same-time link
