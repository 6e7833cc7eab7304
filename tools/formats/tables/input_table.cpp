#include "tools/formats/tables/input_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {

ColumnFinder::Header unnamed_header(const TableSample& sample) {
  std::size_t width = 0;
  for (const SampleRow& row : sample.rows) width = std::max(width, row.cells.size());
  return ColumnFinder::Header(width);
}

void CountedRows::start_after(std::size_t line) {
  while (row_.line < line && source_->next(row_)) {
  }
}

bool CountedRows::next() {
  while (source_->next(row_)) {
    if (++report_.rows > limits::kRows) fail("over the limit of " + counted(limits::kRows, "row"));
    if (!row_.cells.empty()) return true;
    ++report_.skipped[row_.is_frame ? "frame_or_title" : "empty_row"];
  }
  source_->report_to(report_);
  return false;
}

std::string_view CountedRows::id(const TableCell& stored) const {
  const std::string_view cell = stored.as_shown != nullptr ? *stored.as_shown : stored.text;
  if (cell.size() > limits::kIdBytes) {
    fail(fmt::format("the id {} is over the limit of {}", shown(cell), counted(limits::kIdBytes, "byte")));
  }
  return cell.starts_with('#') && is_spreadsheet_error(cell) ? "" : cell;
}

void CountedRows::refuse_formula(std::size_t column) const {
  fail(
      fmt::format("the formula in column {} was never calculated; open the workbook in a spreadsheet and "
                  "save it, so that formulas have values",
                  column + 1));
}

std::string CountedRows::place() const {
  // Programs often write all of their JSON on one line.
  const bool shares_line = row_.record > row_.line;
  return fmt::format("{}:{}{}", source_->name(), std::max<std::size_t>(row_.line, 1),
                     shares_line ? fmt::format(", record {}", row_.record) : "");
}

void CountedRows::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}: {}", place(), cause));
}

SampleColumns sample_columns(const TableSample& sample, const TableSettings& settings) {
  const std::span rows(sample.rows);
  return SampleColumns(settings.header ? rows.subspan(&sample.header_row() - rows.data() + 1) : rows);
}

InputTable::InputTable(OpenTable table, const TableSettings& settings, const ColumnFinder& finder,
                       InputReport& report, const TableHead* known)
    : rows_(std::move(table.rows), report),
      sample_(std::move(table.sample)),
      settings_(settings),
      delimiter_(table.delimiter),
      report_(report) {
  if (sample_.rows.empty()) {
    // Reading on brings out the fault, if one is what kept the sample empty.
    rows_.fail(rows_.next() ? "no header stands near the top of the file" : "the file is empty");
  }
  find_header();
  const ColumnFinder::Header& header = head_.header;
  const ColumnFinder::Found& found = head_.found;
  head_.found = known != nullptr && known->header == header ? known->found
                                                            : finder.find(header, sample(), rows_.place());
  if (settings.header && sample_.fit.named_roles == 0) {
    report.warn(fmt::format("{} was taken for the header. If it is data, set {}.header to false.",
                            rows_.place(), settings.section));
  }
  for (const std::string& doubt : found.doubts) report.warn(doubt);
  joined_ids_.resize(found.columns.size());
  for (std::size_t role = 0; role < found.columns.size(); ++role) {
    first_columns_.push_back(has(role) ? found.columns[role][0] : limits::kColumns);
    std::vector<std::string> names;
    for (const std::size_t column : found.columns[role])
      names.push_back(head_.header[column].empty() ? std::to_string(column + 1) : head_.header[column]);
    if (has(role)) report.detect(finder.role(role).name + " column", joined(names, " and "));
  }
}

void InputTable::find_header() {
  width_ = limits::kColumns;
  if (!settings_.header) {
    head_.header = unnamed_header(sample_);
    return;
  }
  const SampleRow& header = sample_.header_row();
  head_.header = header.cells;
  rows_.start_after(header.line);
  if (header.line > 1) report_.detect("header", fmt::format("line {}", header.line));
  if (delimiter_ == 0) return;
  // A header that ends in a delimiter does not make room for cells that a stray delimiter has shifted.
  const auto is_wider = [&](const SampleRow& row) { return row.cells.size() > header.cells.size(); };
  const bool are_most_wider =
      2 * std::ranges::count_if(sample_.top(), is_wider) >= std::ssize(sample_.top()) - 1;
  width_ = std::max(header.cells.size(), are_most_wider ? rows_.row().written_cells : 0);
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
  return settings_.header && std::ranges::equal(rows_.row().cells, head_.header, {}, &TableCell::text);
}

void InputTable::check_width() {
  const TableRow& row = rows_.row();
  if (row.cells.size() > width_) {
    rows_.fail(
        fmt::format("this row has {} cells and the header {}; a cell that holds the delimiter needs quotes",
                    row.cells.size(), width_));
  }
  if (settings_.header && row.written_cells > 1 && row.written_cells < head_.header.size() &&
      !has_warned_of_short_row_) {
    has_warned_of_short_row_ = true;
    report_.warn(rows_.place() +
                 " has fewer cells than the header; the missing ones were taken to be the last.");
  }
}

std::string_view InputTable::id(std::size_t role) const {
  const ColumnFinder::Columns& columns = head_.found.columns[role];
  if (columns.size() <= 1) return rows_.id(cell(role));
  std::vector<std::string> parts;
  for (const std::size_t column : columns) {
    if (is_spreadsheet_error(rows_.cell(column).text)) return "";
    parts.emplace_back(rows_.id(rows_.cell(column)));
  }
  return rows_.id({joined_ids_[role] = joined_id(parts)});
}

std::string joined_id(const std::vector<std::string>& parts) {
  if (parts.size() == 1) return parts[0];
  std::string id;
  for (const std::string& part : parts) {
    if (&part != parts.data()) id += '|';
    for (const char letter : part) {
      if (letter == '|' || letter == '\\') id += '\\';
      id += letter;
    }
  }
  return id.size() < parts.size() ? "" : id;
}

}  // namespace fishbone
