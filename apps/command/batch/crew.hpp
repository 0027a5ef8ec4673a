// Who runs the jobs of a batch: the threads of this process, or the ranks of a cluster.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>

namespace netopt {

class Crew {
 public:
  using Work = std::function<std::string(std::size_t job)>;
  using Report = std::function<void(std::size_t job, const std::string& line)>;

  Crew() = default;
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  virtual ~Crew() = default;

  /// Only the leader knows what is left to do, and keeps the results.
  [[nodiscard]] virtual bool leads() const = 0;
  /// Settles how many jobs run at once on this machine. `wanted` is what the user said, or 0.
  virtual int hire(int wanted) = 0;
  /// Hands out each job as a worker comes free. `report` is called in the leader, for one job at a time.
  virtual void share_out(std::span<const std::size_t> jobs, const Work& work, const Report& report) = 0;
};

class ThreadCrew : public Crew {
 public:
  [[nodiscard]] bool leads() const override { return true; }
  int hire(int wanted) override;
  void share_out(std::span<const std::size_t> jobs, const Work& work, const Report& report) override;

 private:
  int count_ = 1;
};

}  // namespace netopt
