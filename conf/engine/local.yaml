kind: local
workers: null  # null: one for each core
