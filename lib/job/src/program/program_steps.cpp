#include "program/program_steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include <netopt/core/text.hpp>

#include "output/step_text.hpp"

namespace netopt::job {
namespace {

constexpr double nowhere = std::numeric_limits<double>::quiet_NaN();

PictureFrame frame_at(const std::vector<double>& point, std::string caption) {
  return {point.size() < 2 ? nowhere : point[0], point.size() < 2 ? nowhere : point[1], std::move(caption)};
}

PictureFrame frame_at(const classic::Fractions& point, std::string caption) {
  if (point.size() < 2) return {nowhere, nowhere, std::move(caption)};
  return {point[0].to_double(), point[1].to_double(), std::move(caption)};
}

std::string inequality_text(const Program& program, const classic::GomoryCut& cut) {
  std::string sum;
  for (const Column column : program.columns()) {
    const Fraction& a = cut.a[column.index()];
    if (a == 0) continue;
    if (!sum.empty() || a < 0) sum += a < 0 ? "- " : "+ ";
    sum += (abs(a) == 1 ? "" : abs(a).to_string() + " ") + printable(program.label(column)) + " ";
  }
  return (sum.empty() ? "0 " : sum) + "<= " + cut.b.to_string();
}

}  // namespace

void ProgramSteps::take(const classic::ProgramStep& step) {
  constexpr std::size_t most_frames = 2000;
  PictureFrame frame = std::visit([&](const auto& each) { return describe(each); }, step);
  if (std::holds_alternative<classic::StageStep>(step)) {
    if (trace_) trace_(frame.caption);
    return;
  }
  if (trace_) trace_(fmt::format("{:>4}  {}", count_, frame.caption));
  ++count_;
  if (draws_ && stage_ == classic::Stage::given && picture.frames.size() < most_frames)
    picture.frames.push_back(std::move(frame));
}

PictureFrame ProgramSteps::describe(const classic::StageStep& step) {
  constexpr std::array names{"the given problem", "auxiliary problem, for a feasible point",
                             "auxiliary problem, for feasible duals or a ray"};
  count_ = 0;
  stage_ = step.stage;
  if (stage_ == classic::Stage::given) picture.frames.clear();  // A picture shows the last attempt.
  std::string text = names.at(static_cast<std::size_t>(step.stage));
  if (step.digits > 0) text += fmt::format(", in {} digits", step.digits);
  if (step.perturbation > 0) text += fmt::format(", perturbed by {}", step.perturbation);
  return {.caption = text};
}

PictureFrame ProgramSteps::describe(const classic::SimplexStep& step) {
  std::string text =
      fmt::format("B = {}  x = {} {}  y = {} {}  c'x = {}", set_text(step.basis, position_text<classic::Inequality>),
                  vector_text(step.x), class_text(step.primal_feasible, step.primal_degenerate), vector_text(step.y),
                  class_text(step.dual_feasible, step.dual_degenerate), step.value.to_string());
  if (step.leaving && step.entering) {
    text += fmt::format("\n      {} leaves, {} enters, theta = {}", position_text(*step.leaving),
                        position_text(*step.entering), step.theta.to_string());
  } else if (step.leaving || step.entering) {
    text += step.leaving ? "\n      " + position_text(*step.leaving) + " leaves, and none enters"
                         : "\n      " + position_text(step.entering.value_or(classic::Inequality())) +
                               " enters, and none leaves";
  }
  return frame_at(draws_ && classic::is_in_dual_form(program_) ? step.y : step.x, text);
}

PictureFrame ProgramSteps::describe(const classic::GomoryStep& step) {
  PictureFrame frame =
      frame_at(step.x, fmt::format("x = {}  objective {}", vector_text(step.x), step.objective.to_string()));
  for (const classic::GomoryCut& cut : step.cuts) {
    frame.caption +=
        fmt::format("\n      cut from {}: {}", cut.source ? printable(program_.label(*cut.source)) : "the objective",
                    inequality_text(program_, cut));
    if (draws_) frame.cuts.push_back({cut.a[0].to_double(), cut.a[1].to_double(), cut.b.to_double()});
  }
  return frame;
}

PictureFrame ProgramSteps::describe(const classic::BranchStep& step) {
  picture.keeps_cuts = false;
  PictureFrame frame = frame_at(step.x, step.path.empty() ? "root" : "");
  for (const auto& [column, lower, upper] : step.path) {
    const double bound = upper.value_or(lower.value_or(0)).to_double();
    const char* inequality = upper ? "<=" : ">=";
    frame.caption += fmt::format("{}{} {} {}", frame.caption.empty() ? "" : ", ", printable(program_.label(column)),
                                 lower && upper ? "=" : inequality, bound);
    frame.cuts.push_back({column == Column(0) ? 1.0 : 0.0, column == Column(0) ? 0.0 : 1.0, bound});
  }
  frame.caption += fmt::format(": {}", name_of(step.fate));
  if (step.fate != classic::NodeFate::empty)
    frame.caption += fmt::format("  x = {}  objective {}  bound {}", vector_text(step.x), step.objective.to_string(),
                                 step.bound.to_string());
  if (step.best) frame.caption += "  best " + step.best->to_string();
  return frame;
}

PictureFrame ProgramSteps::describe(const classic::EllipsoidStep& step) {
  PictureFrame frame = frame_at(step.centre, "centre " + vector_text(step.centre));
  if (step.shape.size() == 2)
    frame.caption += fmt::format("  B = ({}, {})", vector_text(step.shape[0]), vector_text(step.shape[1]));
  if (step.row)
    frame.caption += fmt::format("  after a cut on {} at depth {:.4f}", position_text(*step.row), step.depth);
  if (step.shape.size() >= 2) frame.ellipse = {step.shape[0][0], step.shape[0][1], step.shape[1][1]};
  return frame;
}

PictureFrame ProgramSteps::describe(const classic::KarmarkarStep& step) {
  return frame_at(step.point, fmt::format("x = {}  w = {:.4g}  z = {:.4g}  potential {:.5g}", vector_text(step.point),
                                          step.w, step.z, step.potential));
}

PictureFrame ProgramSteps::describe(const classic::PathStep& step) {
  const std::span x = std::span(step.y).first(program_.column_count());
  return frame_at(step.y, fmt::format("tau = {:.4g}  x = {}  multipliers {}  deviation {:.3g}  step {:.3g}", step.tau,
                                      vector_text(x), vector_text(std::span(step.y).subspan(x.size())), step.deviation,
                                      step.length));
}

PictureFrame ProgramSteps::describe(const DescentStep& step) {
  std::string text = fmt::format("x = {}  objective {:.10g}  residual {:.3g}", vector_text(step.point),
                                 step.value + 0.0, step.residual);
  if (!step.direction.empty())
    text += fmt::format("  d = {}  t = {}", vector_text(step.direction), number_text(step.length));
  if (step.room < infinity) text += " of " + number_text(step.room);
  return frame_at(step.point, text);
}

void write_generators(std::ostream& out, const classic::Generators& generators) {
  const auto write = [&](std::string_view label, const std::vector<classic::Fractions>& list) {
    for (const classic::Fractions& each : list) out << fmt::format("{:<11}{}\n", label, vector_text(each));
  };
  write(generators.lines.empty() ? "vertex" : "point", generators.vertices);
  write("ray", generators.rays);
  write("line", generators.lines);
  if (!generators.complete) out << "The list is not complete, since a limit was reached.\n";
}

}  // namespace netopt::job
