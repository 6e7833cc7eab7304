#include "tools/formats/tables/input_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

bool is_spreadsheet_error(std::string_view cell) {
  constexpr std::array<std::string_view, 7> kErrors{"#N/A",    "#REF!", "#VALUE!", "#NAME?",
                                                    "#DIV/0!", "#NUM!", "#NULL!"};
  return cell.starts_with('#') && std::ranges::find(kErrors, cell) != kErrors.end();
}

/// The row to take for the header. Where none fits, the first that is as wide as most, for the message.
const TableSample::Row& header_row(const TableSample& sample) {
  if (sample.fit.named_roles > 0) return sample.rows[sample.header];
  const std::size_t usual_width = sample.rows[sample.rows.size() / 2].cells.size();
  return *std::ranges::find_if(sample.rows, [&](const auto& row) { return row.cells.size() >= usual_width; });
}

ColumnFinder::Header unnamed_header(const TableSample& sample) {
  std::size_t width = 0;
  for (const TableSample::Row& row : sample.rows) width = std::max(width, row.cells.size());
  return ColumnFinder::Header(width);
}

}  // namespace

bool is_missing_value(std::string_view cell) {
  constexpr std::array<std::string_view, 12> kMarks{"-",   "NA",  "N/A",  "n/a",  "NaN",  "nan",
                                                    "NaT", "\\N", "NULL", "null", "None", "none"};
  if (cell.empty()) return true;
  return !is_ascii_digit(cell[0]) &&
         (is_spreadsheet_error(cell) || std::ranges::find(kMarks, cell) != kMarks.end());
}

void CountedRows::start_after(std::size_t line) {
  while (row_.line < line && source_->next(row_)) {
  }
}

bool CountedRows::next() {
  while (source_->next(row_)) {
    if (++report_.rows > limits::kRows) fail("over the limit of " + counted(limits::kRows, "row"));
    if (!row_.cells.empty()) return true;
    ++report_.skipped["empty_row"];
  }
  source_->report_to(report_);
  return false;
}

std::string_view CountedRows::id(std::string_view cell) const {
  if (cell.size() > limits::kIdBytes) {
    fail(fmt::format("the id {} is over the limit of {}", shown(cell), counted(limits::kIdBytes, "byte")));
  }
  return is_spreadsheet_error(cell) ? "" : cell;
}

std::string CountedRows::place() const {
  return fmt::format("{}:{}", source_->name(), std::max<std::size_t>(row_.line, 1));
}

void CountedRows::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}: {}", place(), cause));
}

InputTable::InputTable(OpenTable table, const TableSettings& settings, const ColumnFinder& finder,
                       InputReport& report)
    : rows_(std::move(table.rows), report), report_(report), has_header_(settings.header) {
  if (table.sample.rows.empty()) {
    // Reading on brings out the fault, if one is what kept the sample empty.
    rows_.fail(rows_.next() ? "no header stands near the top of the file" : "the file is empty");
  }
  if (has_header_) {
    const TableSample::Row& header = header_row(table.sample);
    header_ = header.cells;
    rows_.start_after(header.line);
    width_ = std::max(header_.size(), rows_.row().written_cells);
    // A header that ends in a delimiter does not make room for cells that a stray delimiter has shifted.
    const auto is_wider = [&](const TableSample::Row& row) { return row.cells.size() > header_.size(); };
    if (table.delimiter == 0) {
      width_ = limits::kColumns;
    } else if (2 * std::ranges::count_if(table.sample.rows, is_wider) < std::ssize(table.sample.rows) - 1) {
      width_ = header_.size();
    }
    if (header.line > 1) report.detect("header", fmt::format("line {}", header.line));
  } else {
    header_ = unnamed_header(table.sample);
    width_ = limits::kColumns;
  }
  columns_ = finder.find(header_, rows_.place());
  if (has_header_ && table.sample.fit.named_roles == 0) {
    report.warn(fmt::format("{} was taken for the header. If it is data, set {}.header to false.",
                            rows_.place(), settings.section));
  }
  for (std::size_t role = 0; role < columns_.size(); ++role) {
    const std::optional<std::size_t> column = columns_[role];
    if (!column) continue;
    const std::string& name = header_[*column];
    report.detect(finder.roles()[role].name + " column", name.empty() ? std::to_string(*column + 1) : name);
  }
}

bool InputTable::next() {
  while (rows_.next()) {
    if (!repeats_header()) {
      check_width();
      return true;
    }
    ++report_.skipped["repeated_header"];
  }
  return false;
}

bool InputTable::repeats_header() const {
  return has_header_ && std::ranges::equal(rows_.row().cells, header_, {}, &TableCell::text);
}

void InputTable::check_width() {
  const TableRow& row = rows_.row();
  if (row.cells.size() > width_) {
    rows_.fail(
        fmt::format("this row has {} cells and the header {}; a cell that holds the delimiter needs quotes",
                    row.cells.size(), width_));
  }
  if (has_header_ && row.written_cells > 1 && row.written_cells < header_.size() &&
      !has_warned_of_short_row_) {
    has_warned_of_short_row_ = true;
    report_.warn(rows_.place() +
                 " has fewer cells than the header; the missing ones were taken to be the last.");
  }
}

TableCell InputTable::cell(std::size_t role) const {
  const std::vector<TableCell>& cells = rows_.row().cells;
  const std::size_t column = columns_[role].value_or(cells.size());
  return column < cells.size() ? cells[column] : TableCell{};
}

}  // namespace fishbone
