#include "tools/formats/tables/column_values.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/missing_values.hpp"
#include "tools/formats/tables/number_column.hpp"
#include "tools/formats/tables/rows.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

bool has_currency_sign(std::string_view cell) {
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"$", "€", "£", "¥", "￥", "₩", "₹"},
      [&](std::string_view sign) { return cell.starts_with(sign) || cell.ends_with(sign); });
}

bool has_cents(double number) {
  const double cents = 100 * number;
  return number != std::floor(number) && std::abs(cents - std::round(cents)) < 1e-6;
}

/// Each number is the first again, or one step on from the last. A step is as large as the first number.
bool counts_up(const std::vector<double>& numbers) {
  if (numbers.size() < 3 || (numbers[0] > 1 && std::fmod(numbers[0], 10) != 0)) return false;
  const double step = std::max(numbers[0], 1.0);
  std::size_t steps = 0;
  std::size_t breaks = 0;
  for (std::size_t at = 1; at < numbers.size(); ++at) {
    const bool is_step = numbers[at] == numbers[at - 1] + step;
    steps += is_step ? 1 : 0;
    breaks += is_step || numbers[at] == numbers[0] ? 0 : 1;
  }
  return steps >= 2 && 10 * breaks <= steps;
}

}  // namespace

ColumnValues::ColumnValues(std::span<const SampleRow> rows, std::size_t column) {
  constexpr std::size_t kExamples = 3;
  std::unordered_set<std::string_view> seen;
  std::vector<double> sizes;
  std::string_view previous;
  std::optional<Seconds> first_clock;
  for (const SampleRow& row : rows) {
    const std::string_view cell = row[column];
    if (cell.empty()) continue;
    const bool is_new = seen.insert(cell).second;
    if (is_new && examples.size() < kExamples) examples.emplace_back(cell);
    if (is_missing_value(cell) || is_zero_date(cell)) {
      ++placeholders;
      continue;
    }
    ++filled;
    unknown += cell == kUncalculatedText ? 1 : 0;
    distinct += is_new ? 1 : 0;
    runs += cell != previous ? 1 : 0;
    previous = cell;
    std::optional<double> number = read_number(cell, '.');
    if (!number) number = read_number(cell, ',');
    prices += has_currency_sign(cell) || (number && has_cents(*number)) ? 1 : 0;
    compact_clocks += read_compact_clock(cell) ? 1 : 0;
    if (number) sizes.push_back(std::abs(*number));
    if (const std::optional<DateReading> date = read_date(ordinary_letters(cell))) {
      if (date->has_date() && date->clock)
        has_varied_clocks |= first_clock.value_or(*date->clock) != *date->clock;
      if (!first_clock) first_clock = date->clock;
      dates += date->has_date() ? 1 : 0;
      spelled_dates += date->has_date() && !number ? 1 : 0;
      clocks += !date->has_date() && !number ? 1 : 0;
    }
  }
  numbers = sizes.size();
  whole_numbers = std::ranges::count_if(sizes, [](double size) { return size == std::floor(size); });
  zeros = std::ranges::count(sizes, 0.0);
  ones = std::ranges::count(sizes, 1.0);
  multiples_of_ten = std::ranges::count_if(sizes, [](double size) { return std::fmod(size, 10) == 0; });
  counts_lines = mostly(numbers) && counts_up(sizes);
  std::ranges::sort(sizes);
  if (!sizes.empty()) median = sizes[sizes.size() / 2];
}

bool ColumnValues::is_small_count() const {
  constexpr double kLargestMedian = 12;
  return mostly(whole_numbers) && !counts_lines && distinct > 1 && median <= kLargestMedian &&
         30 * ones >= filled && 20 * zeros < filled;
}

bool ColumnValues::may_be_positions() const {
  const bool are_few = mostly(whole_numbers) && 3 * distinct <= filled;
  return (counts_lines && distinct < filled) ||
         (are_few && (multiples_of_ten == numbers || (median <= 5 && 5 * ones >= filled)));
}

bool ColumnValues::may_be_id() const {
  return distinct > 1 && !is_money() && !mostly(spelled_dates + clocks);
}

std::string sample_key(const SampleRow& row, const std::vector<std::size_t>& columns) {
  std::string key;
  for (const std::size_t column : columns) (key += row[column]) += '\0';
  return row[columns.front()].empty() ? "" : key;
}

std::size_t SampleColumns::keys_split_by(const std::vector<std::size_t>& key, std::size_t column) const {
  std::unordered_map<std::string, std::string_view> first_values;
  std::unordered_set<std::string> split;
  for (const SampleRow& row : rows_) {
    const std::string name = sample_key(row, key);
    if (name.empty() || is_missing_value(row[column])) continue;
    if (first_values.emplace(name, row[column]).first->second != row[column]) split.insert(name);
  }
  return split.size();
}

}  // namespace fishbone
