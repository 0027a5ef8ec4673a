// netopt batch on a cluster. Rank 0 hands out the jobs and keeps the results, and each other rank runs one at a time.
#include <mpi.h>

#include <chrono>
#include <thread>

#include <netopt/core/error.hpp>

#include "batch/batch.hpp"

namespace netopt {
namespace {

constexpr int leader = 0;
constexpr int tag = 0;
constexpr std::uint64_t no_job = std::numeric_limits<std::uint64_t>::max();

int size_of(MPI_Comm ranks) {
  int size = 0;
  MPI_Comm_size(ranks, &size);
  return size;
}

/// MPI's own waiting keeps a core busy, which a job could use.
MPI_Status next_message(int source) {
  MPI_Status status;
  for (int has_come = 0;; std::this_thread::sleep_for(std::chrono::microseconds(100))) {
    MPI_Iprobe(source, tag, MPI_COMM_WORLD, &has_come, &status);
    if (has_come != 0) return status;
  }
}

class RankCrew : public Crew {
 public:
  RankCrew() {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm machine{};
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    neighbours_ = size_of(machine);
    MPI_Comm_free(&machine);
  }

  [[nodiscard]] bool leads() const override { return rank_ == leader; }
  /// Whether no other rank is left waiting for this one.
  [[nodiscard]] bool is_through() const { return is_through_; }

  int hire(int wanted) override {
    if (wanted != 0)
      throw InvalidInput("--jobs does not go with MPI, where each rank but the first runs one job at a time");
    return neighbours_;
  }

  void share_out(std::span<const std::size_t> jobs, const Work& work, const Report& report) override {
    if (size_of(MPI_COMM_WORLD) == 1) {
      for (const std::size_t job : jobs) report(job, work(job));
    } else {
      leads() ? hand_out(jobs, report) : take_jobs(work);
    }
    is_through_ = true;
  }

 private:
  static void hand_out(std::span<const std::size_t> jobs, const Report& report) {
    std::vector<std::uint64_t> job_of(static_cast<std::size_t>(size_of(MPI_COMM_WORLD)));
    std::size_t next = 0;
    const auto employ = [&](int rank) {
      std::uint64_t& job = job_of[static_cast<std::size_t>(rank)];
      job = next < jobs.size() ? jobs[next++] : no_job;
      MPI_Send(&job, 1, MPI_UINT64_T, rank, tag, MPI_COMM_WORLD);
    };
    for (int rank = 1; rank < std::ssize(job_of); ++rank) employ(rank);
    for (std::size_t done = 0; done < jobs.size(); ++done) {
      const MPI_Status status = next_message(MPI_ANY_SOURCE);
      int length = 0;
      MPI_Get_count(&status, MPI_CHAR, &length);
      std::string line(static_cast<std::size_t>(length), '\0');
      MPI_Recv(line.data(), length, MPI_CHAR, status.MPI_SOURCE, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
      const std::uint64_t job = job_of[static_cast<std::size_t>(status.MPI_SOURCE)];
      employ(status.MPI_SOURCE);
      report(job, line);
    }
  }

  static void take_jobs(const Work& work) {
    while (true) {
      std::uint64_t job = no_job;
      next_message(leader);
      MPI_Recv(&job, 1, MPI_UINT64_T, leader, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
      if (job == no_job) return;
      const std::string line = work(job);
      MPI_Send(line.data(), static_cast<int>(line.size()), MPI_CHAR, leader, tag, MPI_COMM_WORLD);
    }
  }

  int rank_ = 0;
  int neighbours_ = 1;
  bool is_through_ = false;
};

}  // namespace
}  // namespace netopt

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  netopt::RankCrew crew;
  netopt::CommandLine command_line("netopt-mpi", "netopt batch on the ranks of a cluster.", R"(Examples:
  mpirun -n 64 netopt-mpi batch models/ --output results.jsonl
  srun netopt-mpi batch netgen_8_16..20 --seeds 100 --output results.jsonl)");
  command_line.add_subcommand("batch", netopt::batch_description,
                              [&](netopt::Arguments& arguments) { return netopt::batch_command(arguments, crew); });
  const int exit_code = command_line.run({argv, argv + argc});
  if (exit_code != 0 && !crew.is_through()) MPI_Abort(MPI_COMM_WORLD, exit_code);
  MPI_Finalize();
  return exit_code;
}
