#include "crew.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "platform/resources.hpp"

namespace netopt {

int ThreadCrew::hire(int wanted) { return count_ = wanted > 0 ? wanted : usable_cores(); }

void ThreadCrew::share_out(std::span<const std::size_t> jobs, const Work& work, const Report& report) {
  std::atomic<std::size_t> next = 0;
  std::mutex reporting;
  std::exception_ptr failure;
  const auto take_jobs = [&] {
    try {
      for (std::size_t i = next++; i < jobs.size(); i = next++) {
        const std::string line = work(jobs[i]);
        const std::scoped_lock lock(reporting);
        if (!failure) report(jobs[i], line);
      }
    } catch (...) {
      next = jobs.size();
      const std::scoped_lock lock(reporting);
      if (!failure) failure = std::current_exception();
    }
  };
  std::vector<std::jthread> workers(std::min(jobs.size(), static_cast<std::size_t>(count_)));
  for (std::jthread& worker : workers) worker = std::jthread(take_jobs);
  workers.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace netopt
