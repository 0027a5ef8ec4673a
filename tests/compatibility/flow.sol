c status optimal
s 29
f 1 2 3
f 1 3 4
f 2 3 3
f 2 4 0
f 3 4 7
