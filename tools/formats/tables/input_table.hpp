#pragma once

#include <string>
#include <string_view>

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

  /// An id as it stands in a cell; empty for a spreadsheet's error value, such as #N/A.
  std::string_view id(std::string_view cell) const;
  /// "FILE:LINE" of the current row.
  std::string place() const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::unique_ptr<RowSource> source_;
  InputReport& report_;
  TableRow row_;
};

/// The one reader of tables with columns: orders, SKU tables and slottings. Roles are indexes into the
/// finder's.
class InputTable {
 public:
  /// Finds the header and the columns, and tells `report` of them.
  InputTable(OpenTable table, const TableSettings& settings, const ColumnFinder& finder, InputReport& report);

  /// Skips and counts empty rows and repeats of the header. Refuses a row wider than the header.
  bool next();
  const CountedRows& rows() const { return rows_; }

  bool has(std::size_t role) const { return columns_[role].has_value(); }
  /// Empty where the table has no such column.
  TableCell cell(std::size_t role) const;
  std::string_view id(std::size_t role) const { return rows_.id(cell(role).text); }

 private:
  bool repeats_header() const;
  void check_width();

  CountedRows rows_;
  InputReport& report_;
  ColumnFinder::Header header_;
  /// With any columns at the end that have no name.
  std::size_t width_ = 0;
  bool has_header_;
  bool has_warned_of_short_row_ = false;
  ColumnFinder::Columns columns_;
};

/// Whether a cell says that it has no value: empty, or such as N/A, NULL or #REF!.
bool is_missing_value(std::string_view cell);

}  // namespace fishbone
