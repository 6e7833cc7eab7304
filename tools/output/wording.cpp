#include "tools/output/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "tools/formats/tables/dates.hpp"

namespace fishbone {
namespace {

std::size_t letters_in(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xc0) != 0x80; });
}

bool shows_as_zero(const std::string& digits) {
  return digits.find_first_of("123456789") == std::string::npos;
}

}  // namespace

std::string grouped(double value, int decimals) {
  std::string digits = fmt::format("{:.{}f}", std::abs(value), decimals);
  for (std::size_t at = std::min(digits.find('.'), digits.size()); at > 3;) digits.insert(at -= 3, 1, ',');
  return value < 0 && !shows_as_zero(digits) ? '-' + digits : digits;
}

std::string with_sign(double value, int decimals) {
  const std::string digits = grouped(value, decimals);
  return value > 0 && !shows_as_zero(digits) ? '+' + digits : digits;
}

std::string as_percent(double share) {
  return grouped(100 * share, 1) + '%';
}

std::string with_interval(const std::optional<Estimate>& estimate, int decimals) {
  if (!estimate) return "-";
  const std::string mean = grouped(estimate->mean, decimals);
  return estimate->half_width ? mean + " ± " + grouped(*estimate->half_width, decimals) : mean;
}

std::string percent_with_interval(const std::optional<Estimate>& share) {
  if (!share) return "-";
  const std::string mean = as_percent(share->mean);
  return share->half_width ? mean + " ± " + as_percent(*share->half_width) : mean;
}

const char* doubt_about(const Estimate& difference) {
  if (!difference.half_width) return " (no interval)";
  return difference.is_significant() ? "" : " (not significant)";
}

std::string difference_in_words(const Estimate& difference, const char* up, const char* down,
                                const std::string& tail) {
  const Estimate size{std::abs(difference.mean), difference.half_width};
  return fmt::format("{} {}{}{}", with_interval(size, 1), difference.mean < 0 ? down : up, tail,
                     doubt_about(difference));
}

std::string difference_cell(const std::optional<Estimate>& change) {
  if (!change) return "-";
  if (!change->half_width) return with_sign(change->mean, 1);
  return fmt::format("{} ± {}{}", with_sign(change->mean, 1), grouped(*change->half_width, 1),
                     change->is_significant() ? "" : " n.s.");
}

std::string equipment_in_words(std::size_t agvs, std::size_t stations) {
  return fmt::format("{} and {}", counted(agvs, "AGV"), counted(stations, "station"));
}

std::string date_text(const DayOutcome& day, bool has_dates) {
  return has_dates ? iso_day(day.start) : std::to_string(day.day.number - Day::of(kFirstMonday).number + 1);
}

std::string share_on_time(double share) {
  return as_percent(std::floor(1000 * share + 1e-9) / 1000);
}

std::string cost_in_words(double cost) {
  constexpr double kLargestWithCents = 1000;
  return grouped(cost, cost == std::round(cost) || cost >= kLargestWithCents ? 0 : 2);
}

std::string listed(std::vector<std::string> parts) {
  if (parts.size() < 2) return joined(parts);
  const std::string last = parts.back();
  parts.pop_back();
  return joined(parts) + " and " + last;
}

std::string some_names(const std::vector<std::string>& names) {
  constexpr std::size_t kMost = 3;
  std::string text;
  for (const std::string& name : std::span(names).first(std::min(names.size(), kMost)))
    text += (text.empty() ? "" : ", ") + shown(name);
  return names.size() > kMost ? fmt::format("{} and {} more", text, counted(names.size() - kMost)) : text;
}

std::string measure_cell(const Estimates& estimates, MeasureId measure) {
  const MeasureInfo& info = info_of(measure);
  return info.kind == MeasureKind::kShare ? percent_with_interval(estimates[measure])
                                          : with_interval(estimates[measure], info.decimals);
}

std::string cycle_time_cell(const Performance& performance, Arrivals arrivals) {
  if (arrivals == Arrivals::kBacklog) return "backlog";
  return performance.overloaded ? "overloaded"
                                : measure_cell(performance.estimates, MeasureId::kCycleTimeP95);
}

TextTable::TextTable(std::string title, std::vector<std::string> header, std::size_t text_columns)
    : title_(std::move(title)), rows_{std::move(header)}, text_columns_(text_columns) {}

std::string TextTable::text() const {
  std::vector<std::size_t> widths(rows_.front().size());
  for (const std::vector<std::string>& row : rows_) {
    for (std::size_t i = 0; i < row.size(); ++i) widths.at(i) = std::max(widths.at(i), letters_in(row[i]));
  }
  std::string text = fmt::format("\n{}\n", title_);
  for (const std::vector<std::string>& row : rows_) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - letters_in(row[i]), ' ');
      text += "  " + (i < text_columns_ ? row[i] + padding : padding + row[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

std::string as_paragraph(const std::vector<std::string>& sentences) {
  constexpr std::size_t kLineLetters = 100;
  std::string text = sentences.empty() ? "" : "\n";
  for (const std::string& sentence : sentences) {
    std::istringstream words(sentence);
    std::string line;
    for (std::string word; words >> word; line += word) {
      if (line.empty()) continue;
      if (letters_in(line) + letters_in(word) >= kLineLetters) {
        text.append(line).push_back('\n');
        line = ' ';
      }
      line += ' ';
    }
    text.append(line).push_back('\n');
  }
  return text;
}

}  // namespace fishbone
