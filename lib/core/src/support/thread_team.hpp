#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "support/integers.hpp"

namespace netopt {

/// The calling thread and its helpers, which start when first needed and stay for the loops that follow.
///
/// Work is cut into chunks by its size alone, and results are combined in chunk order. So even a floating-point sum
/// is the same for every number of threads and every timing.
class ThreadTeam {
 public:
  /// A size of 0 means one thread for each core.
  explicit ThreadTeam(int size);
  ThreadTeam(const ThreadTeam&) = delete;
  ThreadTeam& operator=(const ThreadTeam&) = delete;
  ~ThreadTeam();

  /// The cores are counted only when this is first asked, since that takes longer than a small solve.
  [[nodiscard]] Id size();

  /// Calls `task(i)` for each i below `count`. If some throw, the exception of the lowest i is passed on.
  void run(Id count, const auto& task) {
    if (count > 1 && size() > 1) {
      share(count, std::cref(task));
    } else {
      for (Id i = 0; i < count; ++i) task(i);
    }
  }

  /// Enough light work for a chunk to outweigh handing it over.
  static constexpr Id chunk_size = Id{1} << 14;
  static Id chunk_count(Id count) { return (count + chunk_size - 1) / chunk_size; }

  /// Calls `body(begin, end)` on ranges that together cover 0 to `count`.
  void for_chunks(Id count, const auto& body) {
    const auto chunk = [&](Id i) { body(i * chunk_size, std::min(count, (i + 1) * chunk_size)); };
    const Id chunks = chunk_count(count);
    if (helpers_.empty() && chunks < chunks_worth_a_thread) {
      for (Id i = 0; i < chunks; ++i) chunk(i);
    } else {
      run(chunks, chunk);
    }
  }

  /// The results of `body(begin, end)` for those ranges, in order.
  auto map_chunks(Id count, const auto& body) {
    std::vector<decltype(body(Id{}, Id{}))> results(chunk_count(count));
    for_chunks(count, [&](Id begin, Id end) { results[begin / chunk_size] = body(begin, end); });
    return results;
  }

 private:
  static constexpr Id chunks_worth_a_thread = 6;

  void share(Id count, const std::function<void(Id)>& task);
  void take_tasks();
  void help();

  Id size_;  ///< 0 until the cores are counted.
  const std::function<void(Id)>* task_ = nullptr;
  std::atomic<std::int64_t> unclaimed_ = 0;  ///< Tasks of the current loop that no thread has taken, or less than 0.
  std::atomic<Id> unfinished_ = 0;
  std::atomic<Id> loop_number_ = 0;
  std::atomic<bool> closing_ = false;
  Id task_count_ = 0;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  Id failed_task_ = no_id;
  std::vector<std::thread> helpers_;
};

}  // namespace netopt
