"""Measurements against peers, and of growth: `make benchmarks`."""
