#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tools/formats/input_report.hpp"

namespace fishbone {

/// The text of a cell that lacks its value.
inline constexpr std::string_view kUncalculatedText = "=...";

struct TableCell {
  /// Trimmed UTF-8.
  std::string_view text;
  /// A workbook stored it as a number, so its decimal mark is a point.
  bool is_number = false;
  /// It holds a formula that no spreadsheet has worked out yet.
  bool lacks_value = false;
  /// What a number format makes of it as an id, such as B0121 for 121. Null if that is the text.
  const std::string* as_shown = nullptr;
};

struct TableRow {
  /// Where it starts, from 1.
  std::size_t line = 0;
  /// Up to the last that is not empty.
  std::vector<TableCell> cells;
  /// A row of text has this many cells, empty ones included; 0 in a workbook.
  std::size_t written_cells = 0;
  /// It is a rule or a title of a printed list, and comes without cells.
  bool is_frame = false;
  /// Where several rows come of one record, such as an order with its lines, this counts the records from 1.
  std::size_t record = 0;

  void drop_empty_cells_at_end() {
    while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  }
};

/// Cells of a sheet that are shown as one, with the first one's value. Lines count from 1 and columns from 0.
struct MergedCells {
  std::size_t first_line = 0;
  std::size_t first_column = 0;
  std::size_t last_line = 0;
  std::size_t last_column = 0;
};

/// The rows of a text file or of a sheet.
class RowSource {
 public:
  virtual ~RowSource() = default;
  /// The cells are valid until the next call. Throws InputError.
  virtual bool next(TableRow& row) = 0;
  /// For messages, before ":LINE".
  virtual const std::string& name() const = 0;
  /// Says how the file is saved, once all rows are read.
  virtual void report_to(InputReport& report) const = 0;
  /// These too are known once all rows are read.
  virtual std::vector<MergedCells> merged_cells() const { return {}; }
};

/// The rows of another source, changed on their way.
class ReshapedRows : public RowSource {
 public:
  explicit ReshapedRows(std::unique_ptr<RowSource> source) : source_(std::move(source)) {}

  const std::string& name() const override { return source_->name(); }
  void report_to(InputReport& report) const override { source_->report_to(report); }

 protected:
  RowSource& source() { return *source_; }

 private:
  std::unique_ptr<RowSource> source_;
};

/// One of the tables in a workbook or on a web page.
struct Sheet {
  std::string name;
  bool is_hidden = false;
  /// Each call starts at the first row.
  std::function<std::unique_ptr<RowSource>()> rows;
};

}  // namespace fishbone
