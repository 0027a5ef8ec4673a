Minimize
OBJ: 2 shift_08:00
Subject To
_C1: shift_08:00 >= 1
End
