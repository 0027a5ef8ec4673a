Minimize
 x
Subject To
 x + y >= 1
SOS
 s1: S1:: x:1 y:2
End
