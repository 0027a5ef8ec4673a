\ Two products, in the form max c'x, A x <= b.
Maximize
 profit: 3 tables + 2 chairs
Subject To
 wood: 2 tables + chairs <= 10
 labour: 2 tables + 3 chairs <= 17
 room: tables <= 4
End
