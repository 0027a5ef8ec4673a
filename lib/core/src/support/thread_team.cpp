#include "support/thread_team.hpp"

#include <chrono>
#include <system_error>
#include <utility>

#include <netopt/core/error.hpp>

#include "platform/resources.hpp"

namespace netopt {
namespace {

/// Waking a sleeping thread takes longer than many of the loops, so a waiting thread first polls for a while.
bool poll_briefly(const auto& ready) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::microseconds(300);
  while (!ready()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
  }
  return true;
}

Id team_size(int wanted) {
  constexpr Id most_threads = 256;
  if (wanted < 0) throw InvalidInput("the number of threads cannot be negative");
  return std::min(static_cast<Id>(wanted), most_threads);
}

}  // namespace

ThreadTeam::ThreadTeam(int size) : size_(team_size(size)) {}

ThreadTeam::~ThreadTeam() {
  closing_ = true;
  ++loop_number_;
  loop_number_.notify_all();
  for (auto& helper : helpers_) helper.join();
}

Id ThreadTeam::size() {
  if (size_ == 0) size_ = team_size(usable_cores());
  return size_;
}

void ThreadTeam::share(Id count, const std::function<void(Id)>& task) {
  try {
    while (helpers_.size() + 1 < std::min(size_, count)) helpers_.emplace_back([this] { help(); });
  } catch (const std::system_error&) {
    size_ = count_of(helpers_) + 1;  // The system has no more threads to give. Those at hand do the work.
  }
  task_ = &task;
  task_count_ = count;
  unfinished_ = count;
  unclaimed_ = count;
  ++loop_number_;
  loop_number_.notify_all();

  take_tasks();
  while (!poll_briefly([&] { return unfinished_ == 0; })) std::this_thread::yield();
  failed_task_ = no_id;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadTeam::take_tasks() {
  for (std::int64_t left = unclaimed_--; left > 0; left = unclaimed_--) {
    const Id i = task_count_ - static_cast<Id>(left);
    try {
      (*task_)(i);
    } catch (...) {
      const std::scoped_lock lock(failure_mutex_);
      if (i < failed_task_) {
        failed_task_ = i;
        failure_ = std::current_exception();
      }
    }
    --unfinished_;
  }
}

void ThreadTeam::help() {
  for (Id seen = loop_number_; !closing_; seen = loop_number_) {
    take_tasks();
    if (!poll_briefly([&] { return loop_number_ != seen; })) loop_number_.wait(seen);
  }
}

}  // namespace netopt
