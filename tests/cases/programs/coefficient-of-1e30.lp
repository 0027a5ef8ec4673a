Minimize
 obj: - 3 x0 - 3 x1
Subject To
 r0: + 1 x0 + 2 x1 <= 20
 r1: - 1 x0 - 1e+30 x1 <= -4
Bounds
 0 <= x0 <= 10
 -5 <= x1 <= 8
End
