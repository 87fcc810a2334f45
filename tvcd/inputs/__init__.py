"""The one input layer: reading users' files and checking their tables."""
