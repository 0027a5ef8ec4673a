#include "flow/structure.hpp"

#include <vector>

namespace netopt {

/// The searches are not those of Boost.Graph, since each must stop after a few hundred nodes, in the middle of a list.
double locality(const Buffer<Id>& first_out, const Buffer<Id>& head) {
  constexpr Id searches = 8;
  const Id nodes = count_of(first_out) - 1;
  if (head.empty()) return 0;
  // Small enough for arcs that go anywhere to miss it nearly always.
  constexpr Id balls_in_network = 8;
  constexpr Id smallest_ball = 8;
  constexpr Id sparse_ball = 256;
  constexpr Id neighbourhoods = 4;  // In a dense network, a ball must hold the neighbours of several nodes.
  const Id ball_size =
      std::clamp<Id>(nodes / balls_in_network, smallest_ball, neighbourhoods * count_of(head) / nodes + sparse_ball);
  Random random(1);
  std::vector<bool> seen(nodes);
  std::vector<Id> ball;
  double followed = 1;
  double repeats = 0;
  for (Id search = 0; search < searches; ++search) {
    ball.assign(1, head[random.below(count_of(head))]);
    seen[ball.front()] = true;
    for (Id i = 0; i < ball.size(); ++i) {
      if (first_out[ball[i] + 1] - first_out[ball[i]] > ball_size) continue;  // A hub says nothing about the rest.
      for (Id arc = first_out[ball[i]]; arc < first_out[ball[i] + 1] && ball.size() < ball_size; ++arc) {
        ++followed;
        if (seen[head[arc]]) {
          ++repeats;
        } else {
          seen[head[arc]] = true;
          ball.push_back(head[arc]);
        }
      }
    }
    for (const Id node : ball) seen[node] = false;
  }
  return repeats / followed;
}

}  // namespace netopt
