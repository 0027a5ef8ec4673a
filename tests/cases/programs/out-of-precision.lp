\ Doubles near 1e17 are 16 apart, so no two of them differ by 2.5.
Minimize
 obj: x
Subject To
 far: x >= 1e17
 lead: x - y = 2.5
End
