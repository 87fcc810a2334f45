# @package _global_
# What Experiments 6-8 share.
defaults:
  - paper
  - _self_

variants:
  spectral:
    window: [32, 64, 128]
    criterion: [aic, bic]
