"""Generators and real data sets. Each returns a series together with its truth."""
