#include "tools/formats/input_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

double ratio_of(std::size_t count, std::size_t whole) {
  return static_cast<double>(count) / static_cast<double>(whole);
}

std::string work_in(std::size_t orders, std::size_t lines) {
  return fmt::format("{} and {}", counted(orders, "order"), counted(lines, "line"));
}

void add_profile_lines(const OrderProfile& profile, std::vector<InputReport::Finding>& lines) {
  if (profile.abc.empty()) return;
  if (profile.peak_day && profile.has_dates) {
    const std::size_t days = profile.days.size();
    const auto a_day = [&](std::size_t count) { return (count + days / 2) / days; };
    lines.push_back({"a day", fmt::format("{}, the mean of {} with orders",
                                          work_in(a_day(profile.orders()), a_day(profile.lines())),
                                          counted(days, "day"))});
    const std::string day_start = iso_text(profile.peak_day->start, /*with_date=*/false).substr(0, 5);
    if (day_start != "00:00")
      lines.push_back({"days start", fmt::format("at {}, as work goes on through midnight", day_start)});
    lines.push_back(
        {"peak day", fmt::format("{} on {}", work_in(profile.peak_day->orders, profile.peak_day->lines),
                                 iso_day(profile.peak_day->start))});
  }
  if (const std::optional<OrderProfile::Period>& hour = profile.peak_hour) {
    const std::string start = iso_text(hour->start, profile.has_dates);
    lines.push_back({"peak hour", fmt::format("{} from {}", work_in(hour->orders, hour->lines),
                                              start.substr(0, start.rfind(':')))});
  }
  lines.push_back(
      {"lines an order",
       fmt::format("mean {:.1f}, median {}, most {}; {:.0f}% of orders have one",
                   ratio_of(profile.lines(), profile.orders()), counted(profile.lines_an_order(0.5)),
                   counted(profile.sizes.back().lines), 100 * profile.one_line_share())});
  const std::size_t skus = profile.abc.back().skus;
  lines.push_back(
      {"ABC curve",
       fmt::format("{:.0f}% of the ordered SKUs have 80% of the lines, and {:.0f}% have 95%",
                   100 * ratio_of(profile.a_skus, skus), 100 * ratio_of(profile.a_and_b_skus, skus))});
}

}  // namespace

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
  add_profile_lines(report.profile, lines);

  std::size_t width = 0;
  for (const auto& line : lines) width = std::max(width, line.what.size());
  std::string text;
  for (const auto& [what, value] : lines) text += fmt::format("{:<{}}  {}\n", what, width, value);
  return text;
}

}  // namespace fishbone
