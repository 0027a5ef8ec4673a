Maximize
 o: x
Subject To
 c: x <= 9
Bounds
 x <= 4
 x free
End
