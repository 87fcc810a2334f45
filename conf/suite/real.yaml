# @package _global_
# What the folders of labelled files share.
group: real
methods: [sieve, spectral, granger, lingam, timino, tcm, pcmci, cdnod]
