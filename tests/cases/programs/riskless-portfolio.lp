\ The variance is (0.03 x - 0.07 y)^2.
Minimize
 obj: [ 0.0018 x ^ 2 - 0.0084 x * y + 0.0098 y ^ 2 ] / 2
Subject To
 x + y = 1000000000
End
