#include "tools/output/findings/finding.hpp"

#include <algorithm>
#include <array>

namespace fishbone {

void Findings::add(Finding finding) {
  if (std::ranges::count(findings_, finding.text, &Finding::text) == 0)
    findings_.push_back(std::move(finding));
}

std::vector<std::string> Findings::texts() const {
  std::vector<std::string> found(findings_.size());
  std::ranges::transform(findings_, found.begin(), &Finding::text);
  return found;
}

std::vector<std::string> Findings::texts(std::initializer_list<Weight> weights) const {
  std::vector<std::string> found;
  for (const Finding& finding : findings_) {
    if (std::ranges::count(weights, finding.kind.weight) > 0) found.push_back(finding.text);
  }
  return found;
}

std::string_view weight_name(Weight weight) {
  constexpr std::array kNames{"decision", "reason", "caution", "method", "assumption", "detail"};
  return kNames.at(static_cast<std::size_t>(weight));
}

}  // namespace fishbone
