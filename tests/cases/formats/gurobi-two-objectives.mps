NAME
ROWS
 N  first 2 1 0 0
 N  second 1 1 0 0
COLUMNS
 x first 1
ENDATA
