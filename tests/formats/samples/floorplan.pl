UCLA pl 1.0
GND@1 0 30
out 40 4
