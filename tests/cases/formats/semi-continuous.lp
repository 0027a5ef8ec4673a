Minimize
 x
Subject To
 x >= 1
Bounds
 2 <= x <= 5
Semi-Continuous
 x
End
