\ The least of a bowl, whose bottom lies outside the region.
Minimize
 height: - 8 x - 10 y + [ 2 x ^ 2 + 2 x * y + 4 y ^ 2 ] / 2
Subject To
 budget: 3 x + 2 y <= 6
End
