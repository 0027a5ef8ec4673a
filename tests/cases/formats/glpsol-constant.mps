* Problem:
* Class:      LP
* Rows:       1
* Columns:    1
* Non-zeros:  1
* Format:     Free MPS
*
NAME
ROWS
 N R0000000
 G R0000001
COLUMNS
 C0000001 R0000000 1 R0000001 1
RHS
 RHS1 R0000000 7.5 R0000001 2
ENDATA
