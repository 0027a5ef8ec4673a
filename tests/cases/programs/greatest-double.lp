Minimize
 obj: 1.7976931348623157e308 a + 2 b + 3 c + 1.5 d + 0.5 e
Subject To
 a + b + 2 e = 1
 c + d = 1
 a + c = 1
 b + d + 2 e = 1
Binary
 a b c d e
End
