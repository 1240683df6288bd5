"""Speed and scale, beside the peers: `python -m benchmarks`. docs/speed.md has the method."""
