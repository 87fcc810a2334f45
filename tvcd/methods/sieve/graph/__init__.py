"""The graph search: fitted equations in, the parents of each series out."""
