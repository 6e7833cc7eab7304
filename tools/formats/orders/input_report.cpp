#include "tools/formats/input_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/formats/tables/text.hpp"

namespace fishbone {

void InputReport::detect(const std::string& what, const std::string& value) {
  constexpr std::size_t kLongestValue = 200;
  const auto found = std::ranges::find(detected, what, &Finding::what);
  if (found == detected.end()) {
    detected.push_back({what, value});
  } else if (("; " + found->value + "; ").find("; " + value + "; ") == std::string::npos &&
             !found->value.ends_with("...")) {
    found->value += "; " + (found->value.size() < kLongestValue ? value : "...");
  }
}

void InputReport::warn(const std::string& warning) {
  constexpr std::size_t kMostWarnings = 30;
  if (warnings.size() > kMostWarnings || std::ranges::find(warnings, warning) != warnings.end()) return;
  warnings.push_back(warnings.size() < kMostWarnings ? warning : "Further warnings are left out.");
}

std::string describe(const InputReport& report) {
  std::vector<InputReport::Finding> lines = report.detected;
  lines.push_back({"read", counted(report.rows, "row")});
  for (auto [reason, count] :
       std::vector<std::pair<std::string, std::size_t>>(report.skipped.begin(), report.skipped.end())) {
    std::ranges::replace(reason, '_', ' ');
    lines.push_back({"skipped", fmt::format("{} ({})", counted(count), reason)});
  }
  lines.push_back({"kept", fmt::format("{}, {}, {}", counted(report.orders, "order"),
                                       counted(report.skus, "SKU"), counted(report.lines, "line"))});
  const std::size_t held_out = report.orders - report.history_orders;
  lines.push_back({"history", counted(report.history_orders, "order")});
  lines.push_back({"holdout", held_out == 0 ? "none: the history is replayed" : counted(held_out, "order")});

  std::size_t width = 0;
  for (const auto& line : lines) width = std::max(width, line.what.size());
  std::string text;
  for (const auto& [what, value] : lines) text += fmt::format("{:<{}}  {}\n", what, width, value);
  return text;
}

}  // namespace fishbone
