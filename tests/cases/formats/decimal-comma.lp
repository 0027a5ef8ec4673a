Minimize
 2,5x
Subject To
 x >= 1
End
