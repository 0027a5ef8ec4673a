#pragma once

#include <netopt/report/picture.hpp>
#include <netopt/classic/options.hpp>

namespace netopt {

/// Puts the steps of a method into words, for the trace and for the frames of a picture.
class ProgramSteps {
 public:
  ProgramSteps(const Program& program, bool prints, bool draws) : program_(program), prints_(prints), draws_(draws) {}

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
  bool prints_;
  bool draws_;
  classic::Stage stage_ = classic::Stage::given;
  std::int64_t count_ = 0;
};

void print_generators(std::ostream& out, const classic::Generators& generators);

}  // namespace netopt
