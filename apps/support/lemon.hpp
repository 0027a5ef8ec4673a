// Include this before any LEMON header.
//
// LEMON 1.3.1 keeps maps of class types in an array map that calls allocator members which C++20 removed. Its vector
// map serves as well. This changes the layout of those maps, so every file that uses LEMON must see it.
#pragma once

#include <lemon/core.h>

#include <lemon/bits/default_map.h>

#include <type_traits>

namespace lemon {

template <class Graph, class Item, class Value>
  requires(std::is_class_v<Value> || std::is_enum_v<Value>)
struct DefaultMapSelector<Graph, Item, Value> {
  using Map = VectorMap<Graph, Item, Value>;
};

}  // namespace lemon
