"""The project's own methods: ``spectral`` (the paper's) and ``sieve``."""
