#pragma once

#include <iosfwd>
#include <string_view>
#include <utility>

#include <netopt/classic/options.hpp>
#include <netopt/report/picture.hpp>

namespace netopt::job {

/// Puts the steps of a method into words, for the trace and for the frames of a picture.
class ProgramSteps {
 public:
  /// `trace` may be empty.
  ProgramSteps(const Program& program, Observer<std::string_view> trace, bool draws)
      : program_(program), trace_(std::move(trace)), draws_(draws) {}

  void take(const classic::ProgramStep& step);

  PictureOptions picture;

 private:
  PictureFrame describe(const classic::StageStep& step);
  PictureFrame describe(const classic::SimplexStep& step);
  PictureFrame describe(const classic::GomoryStep& step);
  PictureFrame describe(const classic::BranchStep& step);
  static PictureFrame describe(const classic::EllipsoidStep& step);
  static PictureFrame describe(const classic::KarmarkarStep& step);
  PictureFrame describe(const classic::PathStep& step);
  static PictureFrame describe(const DescentStep& step);

  const Program& program_;
  Observer<std::string_view> trace_;
  bool draws_;
  classic::Stage stage_ = classic::Stage::given;
  std::int64_t count_ = 0;
};

void write_generators(std::ostream& out, const classic::Generators& generators);

}  // namespace netopt::job
