UCLA pl 1.0

clock 0 42
reset 42 0
address 84 28
data 84 56
