"""A direct fit of the time-varying filter model."""
