"""Numerical building blocks: arrays in, arrays out. Import each from its own module."""
