\* Problem: m *\

Maximize
 o: + x
\* constant term = 7.5 *\

Subject To
 c: + x <= 3

End
