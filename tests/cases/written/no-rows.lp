Minimize
 cost: 2 x - y + 4
Subject To
Bounds
 x >= 1
 y <= 3
End
