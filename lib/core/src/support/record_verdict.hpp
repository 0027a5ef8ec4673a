#pragma once

namespace netopt {

/// Makes a result claim what a checker's `Verdict` says, and no more.
void record_verdict(const auto& verdict, auto& result) {
  result.verified = verdict.proved;
  result.exact = verdict.exact;
  result.guarantee = verdict.guarantee;
}

}  // namespace netopt
