c status optimal
s 1
f 1 2 1
