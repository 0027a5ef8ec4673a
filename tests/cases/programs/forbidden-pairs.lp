Minimize
 obj: 1e18 a + 2 b + 3 c + 1.5 d + 0.5 e
Subject To
 a + b + 2 e = 1
 c + d = 1
 a + c = 1
 b + d + 2 e = 1
End
