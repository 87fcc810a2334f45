# @package _global_
# What the no-direction experiments with several cases, or a second setting, share.
defaults:
  - no_direction
  - _self_

trials: 200
caps: {spectral: 20, granger: 20, timino: 20, lingam: 10, pcmci: 10, tcm: 5, cdnod: 5}
quick_limits:
  cases: 1
  caps: {lingam: 1, timino: 1, tcm: 0, cdnod: 0}
