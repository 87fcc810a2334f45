"""The benchmark harness: data sources, the runner and the reports."""
