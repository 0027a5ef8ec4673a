Minimize
 2 x
Subject To
 x >= 1
End
