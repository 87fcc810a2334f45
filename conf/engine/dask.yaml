kind: dask
address: null  # a scheduler, such as tcp://127.0.0.1:8786; null starts a cluster on loopback
workers: null  # the size of that cluster; null: one for each core
wait: 60  # seconds to wait for the scheduler and its first worker
