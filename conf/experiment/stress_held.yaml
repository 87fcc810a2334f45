# @package _global_
defaults:
  - /suite: stress
  - override /data: held_sensor

name: stress_held
title: A slow sensor, held between readings
cases:
  hold: [2, 6, 12]
caps: {spectral: 20, granger: 20, timino: 10, lingam: 10}
