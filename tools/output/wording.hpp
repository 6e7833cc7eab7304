#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/analysis/days.hpp"
#include "tools/analysis/performance.hpp"
#include "tools/formats/tables/text.hpp"

// Figures as people read them. What has no value is "-".
namespace fishbone {

/// "12,345.7"
std::string grouped(double value, int decimals = 0);
/// "+12,345.7", and "0.0" for what rounds to that.
std::string with_sign(double value, int decimals = 0);
/// "12.3%" for 0.123.
std::string as_percent(double share);
/// "123.4 ± 5.6"
std::string with_interval(const std::optional<Estimate>& estimate, int decimals);
/// "12.3% ± 0.4%"
std::string percent_with_interval(const std::optional<Estimate>& share);
/// The size of a difference and its direction, as in "3.1 ± 0.4 more", with any doubt about it after `tail`.
std::string difference_in_words(const Estimate& difference, const char* up, const char* down,
                                const std::string& tail);
/// " (not significant)", " (no interval)" or nothing. Every text that calls a difference clear goes by this
/// rule.
const char* doubt_about(const Estimate& difference);
/// "+3.1 ± 0.4", followed by "n.s." if it is not significant.
std::string difference_cell(const std::optional<Estimate>& change);
/// "12 AGVs and 4 stations"
std::string equipment_in_words(std::size_t agvs, std::size_t stations);
/// "2024-03-01", or for a load without dates the number of the day, from 1.
std::string date_text(const DayOutcome& day, bool has_dates);
/// "97.9%". It is rounded down, so that a share that misses a target never reads as the target.
std::string share_on_time(double share);
/// "12,500", or "2.50" for what is not whole.
std::string cost_in_words(double cost);
/// "A, B and C"
std::string listed(std::vector<std::string> parts);
/// "A, B, C and 4 more"
std::string some_names(const std::vector<std::string>& names);
/// A measure with its interval, to the decimals that the table of measures gives it.
std::string measure_cell(const Estimates& estimates, MeasureId measure);
/// The 95th-percentile cycle time, or why it means nothing.
std::string cycle_time_cell(const Performance& performance, Arrivals arrivals);

/// Aligned columns under a title: the first `text_columns` to the left, the others to the right.
class TextTable {
 public:
  TextTable(std::string title, std::vector<std::string> header, std::size_t text_columns = 1);

  void add(std::vector<std::string> row) { rows_.push_back(std::move(row)); }
  const std::string& title() const { return title_; }
  /// The first is the header.
  const std::vector<std::vector<std::string>>& rows() const { return rows_; }
  std::size_t text_columns() const { return text_columns_; }
  /// After an empty line.
  std::string text() const;

 private:
  std::string title_;
  std::vector<std::vector<std::string>> rows_;
  std::size_t text_columns_;
};

/// Each sentence from a new line, wrapped for a terminal, after an empty line. Empty if there are none.
std::string as_paragraph(const std::vector<std::string>& sentences);

}  // namespace fishbone
