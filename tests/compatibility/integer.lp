max
 obj: 2x + 3 y - z + 4
st
 c: -1 <= x + y <= 1e1
 x - z = 2
bounds
 -inf <= z <= 5
 y free
general
 x
binary
 w
end
