Maximize
 obj: z
Subject To
 z - 1e-6 y <= 0
 y - 1e-6 x <= 0
 x - 1e-6 w <= 0
 1e-6 w <= 7e13
End
