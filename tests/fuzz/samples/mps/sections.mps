NAME unnamed FREE
OBJSENSE
    MAX
ROWS
 N obj
 G c
 E r2
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x obj 2
 x c 1
 x r2 1
 MARKER 'MARKER' 'INTEND'
 y obj 3
 y c 1
 z obj -1
 z r2 -1
 MARKER 'MARKER' 'INTORG'
 w obj 0
 MARKER 'MARKER' 'INTEND'
 ~constant obj 4
RHS
 RHS c -1
 RHS r2 2
RANGES
 RANGE c 11
BOUNDS
 PL BOUND x
 FR BOUND y
 MI BOUND z
 UP BOUND z 5
 UP BOUND w 1
 FX BOUND ~constant 1
ENDATA
