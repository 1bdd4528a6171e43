"""Speed and memory, measured on the real program. `make bench` runs them all."""
