Minimize
 obj: - 5 x0 - 2 x1 - 4 x2
Subject To
 r0: - 2 x0 - 2 x1 - 2 x2 <= -1
 r1: - 0.5 x0 + 3 x1 - 1e+18 x2 = 19
Bounds
 -9 <= x0 <= 9
 -9 <= x1 <= 9
 x2 free
General
 x0 x1
End
