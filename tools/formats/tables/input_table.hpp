#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/formats/tables/missing_values.hpp"
#include "tools/formats/tables/open_table.hpp"

namespace fishbone {

/// The rows of an open table, each counted in a report. Empty rows are skipped. Faults are InputErrors.
class CountedRows {
 public:
  CountedRows(std::unique_ptr<RowSource> source, InputReport& report)
      : source_(std::move(source)), report_(report) {}

  /// Moves past the rows up to `line`, uncounted.
  void start_after(std::size_t line);
  /// False at the end, when the report learns how the file was saved.
  bool next();
  const TableRow& row() const { return row_; }

  /// Empty past the row's end. Refuses a formula without a value.
  const TableCell& cell(std::size_t column) const {
    static constexpr TableCell kEmpty;
    if (column >= row_.cells.size()) return kEmpty;
    if (row_.cells[column].lacks_value) refuse_formula(column);
    return row_.cells[column];
  }
  /// The id that a cell shows; empty for a spreadsheet's error value, such as #N/A.
  std::string_view id(const TableCell& stored) const;
  /// "FILE:LINE" of the current row.
  std::string place() const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  [[noreturn]] void refuse_formula(std::size_t column) const;

  std::unique_ptr<RowSource> source_;
  InputReport& report_;
  TableRow row_;
};

/// A table's header, and the columns found for it.
struct TableHead {
  /// Empty names where the table has no header.
  ColumnFinder::Header header;
  ColumnFinder::Found found;
};

/// Empty names for all columns of a table without a header.
ColumnFinder::Header unnamed_header(const TableSample& sample);

/// The rows of the sample that lie below the header.
SampleColumns sample_columns(const TableSample& sample, const TableSettings& settings);

/// The one reader of tables with columns: orders, SKU tables and slottings. Roles are indexes into the
/// finder's.
class InputTable {
 public:
  /// Finds the header and the columns, and tells `report` of them. If the header is that of `known`, so are
  /// the columns, so that the files of one export are all read alike.
  InputTable(OpenTable table, const TableSettings& settings, const ColumnFinder& finder, InputReport& report,
             const TableHead* known = nullptr);

  const TableHead& head() const { return head_; }
  const TableSettings& settings() const { return settings_; }
  /// As OpenTable::delimiter.
  char delimiter() const { return delimiter_; }
  /// This is valid for as long as the table.
  SampleColumns sample() const { return sample_columns(sample_, settings_); }

  /// Skips and counts empty rows and repeats of the header. Refuses a row wider than the header.
  bool next();
  const CountedRows& rows() const { return rows_; }

  bool has(std::size_t role) const { return !head_.found.columns[role].empty(); }
  /// Empty where the table has no such column. Refuses a formula without a value.
  const TableCell& cell(std::size_t role) const { return rows_.cell(first_columns_[role]); }
  /// That of several columns is their joined_id. It is valid until the next row.
  std::string_view id(std::size_t role) const;

 private:
  void find_header();
  bool repeats_header() const;
  void check_width();

  CountedRows rows_;
  TableSample sample_;
  const TableSettings& settings_;
  char delimiter_;
  InputReport& report_;
  TableHead head_;
  /// By role; past every row for a role without one.
  std::vector<std::size_t> first_columns_;
  mutable std::vector<std::string> joined_ids_;
  /// With any columns at the end that have no name.
  std::size_t width_ = 0;
  bool has_warned_of_short_row_ = false;
};

/// The id that several cells make together, such as KX1|8. Different parts never give the same id. It is
/// empty if all are.
std::string joined_id(const std::vector<std::string>& parts);

}  // namespace fishbone
