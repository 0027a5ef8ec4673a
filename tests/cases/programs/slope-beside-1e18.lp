Minimize
 obj: - 2 x0 - 1e+18 x1 - 1 x2 + 0 x3 + 2 x4 - 3 x5 + 6 x6
Subject To
 r0: - 3 x0 + 0.5 x1 + 1 x3 + 0.5 x4 <= -5.5
 r1: + 1 x1 + 2 x2 + 0.5 x3 + 1 x4 + 8 x6 <= 53
 r2: - 7 x0 + 2 x1 - 2 x2 + 0.5 x3 + 1 x4 + 1 x5 + 1e+18 x6 >= -26
 r3: + 1 x1 + 1 x2 + 0.5 x3 + 3 x5 + 1 x6 = 20
Bounds
 0 <= x0 <= 10
 x1 free
 x2 free
 -5 <= x4 <= 8
 x6 free
End
