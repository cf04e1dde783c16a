"""Measurements of the speed and memory targets. `python -m benchmarks --help` lists them."""
