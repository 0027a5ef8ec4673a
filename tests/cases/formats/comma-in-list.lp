Maximize
 x + y
Subject To
 x <= 1.5
 y <= 1.5
General
 x, y
End
