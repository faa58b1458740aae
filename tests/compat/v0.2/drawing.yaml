# The keys for drawing that this release adds.
format: 1
chip: drawing
reset: {pulse: 10 us, hold: 100 us, wait: 5 ms}
