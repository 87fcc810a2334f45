"""Hydra config groups: experiment, data, method and engine."""
