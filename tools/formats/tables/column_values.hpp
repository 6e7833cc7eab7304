#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// One of the first rows of a table.
struct SampleRow {
  std::size_t line = 0;
  std::vector<std::string> cells;
  /// As TableRow::record.
  std::size_t record = 0;

  /// Empty past the row's end.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : "";
  }
};

/// What the first rows show of one column. The counts leave out empty cells and placeholders such as N/A.
struct ColumnValues {
  ColumnValues(std::span<const SampleRow> rows, std::size_t column);

  /// Nine in ten is enough, as a row of totals or a slip should not change what a column is taken for.
  bool mostly(std::size_t count) const { return filled > 0 && 10 * count >= 9 * filled; }
  bool is_constant() const { return distinct == 1 && filled > 3; }
  bool is_money() const { return filled > 0 && 5 * prices >= filled; }
  /// Whole numbers such as order lines have for their units.
  bool is_small_count() const;
  /// Few small numbers, or few multiples of ten, as the positions of orders are in any sequence.
  bool may_be_positions() const;
  /// Neither dates, money nor one value throughout.
  bool may_be_id() const;

  std::size_t filled = 0;
  std::size_t placeholders = 0;
  /// Formulas that were never calculated, which may stand for any values.
  std::size_t unknown = 0;
  std::size_t distinct = 0;
  /// Stretches of one value.
  std::size_t runs = 0;
  std::size_t numbers = 0;
  std::size_t whole_numbers = 0;
  std::size_t zeros = 0;
  std::size_t ones = 0;
  std::size_t multiples_of_ten = 0;
  /// These have cents or a currency sign.
  std::size_t prices = 0;
  std::size_t dates = 0;
  /// Dates other than a bare number, which might as well be an id.
  std::size_t spelled_dates = 0;
  /// Times of day without a date.
  std::size_t clocks = 0;
  /// The same, written as 081553.
  std::size_t compact_clocks = 0;
  /// Its dates come with more than one time of day.
  bool has_varied_clocks = false;
  /// Of the numbers' sizes.
  double median = 0;
  /// It counts 1, 2, 3 or 10, 20, 30, and may start again, as the positions of orders do.
  bool counts_lines = false;
  /// The first few that differ, for messages.
  std::vector<std::string> examples;
};

/// The rows below a header. Each column is looked at only when asked for.
class SampleColumns {
 public:
  explicit SampleColumns(std::span<const SampleRow> rows) : rows_(rows) {}

  std::span<const SampleRow> rows() const { return rows_; }
  const ColumnValues& operator[](std::size_t column) const {
    return values_.try_emplace(column, rows_, column).first->second;
  }
  /// How many of the keys, each the cells of `key`, stand with more than one value of `column`.
  std::size_t keys_split_by(const std::vector<std::size_t>& key, std::size_t column) const;

 private:
  std::span<const SampleRow> rows_;
  mutable std::map<std::size_t, ColumnValues> values_;
};

/// The cells of `columns` as one text; empty if the first of them is.
std::string sample_key(const SampleRow& row, const std::vector<std::size_t>& columns);

}  // namespace fishbone
