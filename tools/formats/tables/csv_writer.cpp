#include "tools/formats/csv_writer.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Apostrophes in front count for nothing, so that text which only looks guarded is guarded again.
bool needs_formula_guard(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

}  // namespace

CsvWriter& CsvWriter::text(std::string_view value) {
  const bool guarded = needs_formula_guard(value);
  // Spreadsheets in many countries split at semicolons and tabs, which would start a new, unguarded cell.
  const bool in_quotes =
      value.find_first_of(",;\t\"\r\n") != std::string_view::npos || trimmed(value) != value;
  cell(in_quotes ? "\"" : "");
  if (guarded) row_ += '\'';
  for (const char letter : value) row_.append(letter == '"' ? 2 : 1, letter);
  if (in_quotes) row_ += '"';
  return *this;
}

CsvWriter& CsvWriter::number(double value) {
  return std::isfinite(value) ? cell(fmt::format("{}", value)) : empty();
}

CsvWriter& CsvWriter::number(double value, int decimals) {
  return std::isfinite(value) ? cell(fmt::format("{:.{}f}", value, decimals)) : empty();
}

CsvWriter& CsvWriter::cell(std::string_view written) {
  if (row_begun_) row_ += ',';
  row_begun_ = true;
  row_ += written;
  return *this;
}

void CsvWriter::end_row() {
  row_ += '\n';
  out_ << row_;
  row_.clear();
  row_begun_ = false;
}

void CsvWriter::row(std::initializer_list<std::string_view> values) {
  for (const std::string_view value : values) text(value);
  end_row();
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && needs_formula_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace fishbone
