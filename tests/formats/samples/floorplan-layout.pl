UCLA pl 1.0
core 0 0 : N
cache 21 0 : E
clock 0 10 : N
GND@1 0 30 : N
out 40 4 : N
