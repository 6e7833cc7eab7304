#include "tools/formats/tables/csv_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

std::size_t count_line_breaks(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) > '\r') continue;
    count += text[at] == '\n' || (text[at] == '\r' && text.substr(at, 2) != "\r\n") ? 1 : 0;
  }
  return count;
}

/// Exports keep Excel from dropping leading zeros by writing ="007".
std::string_view without_text_formula(std::string_view cell) {
  const bool is_formula = cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1;
  return is_formula ? trimmed(cell.substr(2, cell.size() - 3)) : cell;
}

/// A quick test that spares most cells the trimming.
bool is_clean(std::string_view cell) {
  const auto is_ordinary = [](unsigned char letter) { return letter > '"' && letter < 0x80; };
  return cell.empty() || (is_ordinary(cell.front()) && is_ordinary(cell.back()));
}

}  // namespace

CsvSplitter::CsvSplitter(ByteSource& text, char delimiter) : text_(text), delimiter_(delimiter) {
  for (const char letter : {delimiter, '\n', '\r'}) ends_cell_[static_cast<unsigned char>(letter)] = true;
}

bool CsvSplitter::next(TableRow& row) {
  std::optional<std::size_t> used;
  for (std::size_t wanted = 1; !used;) {
    const std::string_view text = text_.peek(wanted);
    if (text.empty()) return false;
    used = split(text, text.size() < wanted, row);
    if (used.value_or(text.size()) > limits::kRowBytes) {
      fail("this row is over the limit of 1 MiB; is a quote left open?");
    }
    wanted = text.size() * 2;
  }
  text_.skip(*used);
  row.line = line_;
  line_ += line_breaks_in_row_ + 1;
  undouble_quotes(row);
  row.written_cells = row.cells.size();
  for (TableCell& cell : row.cells) {
    if (!is_clean(cell.text)) cell.text = without_text_formula(trimmed(cell.text));
  }
  while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
  return true;
}

std::optional<std::size_t> CsvSplitter::split(std::string_view text, bool is_last, TableRow& row) {
  row.cells.clear();
  cells_with_doubled_quotes_.clear();
  line_breaks_in_row_ = 0;
  for (std::size_t at = 0;; ++at) {
    if (row.cells.size() == limits::kColumns)
      fail("this row is over the limit of " + counted(limits::kColumns, "cell"));
    while (at < text.size() && text[at] == ' ') ++at;
    const std::size_t start = at;
    if (at < text.size() && text[at] == '"') at = split_quoted(text, at, is_last, row);
    if (at == start) {
      at = std::find_if(text.begin() + at, text.end(), [this](char letter) { return ends_cell(letter); }) -
           text.begin();
      row.cells.emplace_back().text = {text.data() + start, at - start};
    }
    if (at < text.size() && text[at] == delimiter_) continue;
    // A CR may be half of a line end.
    if (!is_last && (at == text.size() || text.substr(at) == "\r")) return std::nullopt;
    if (at == text.size()) return at;
    return at + (text[at] == '\r' && text.substr(at, 2) == "\r\n" ? 2 : 1);
  }
}

std::size_t CsvSplitter::split_quoted(std::string_view text, std::size_t at, bool is_last, TableRow& row) {
  std::size_t close = text.find('"', at + 1);
  bool has_doubled_quotes = false;
  while (close != std::string_view::npos && close + 1 < text.size() && text[close + 1] == '"') {
    has_doubled_quotes = true;
    close = text.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    if (is_last) fail("a quote opens in this row and never closes");
    return text.size();
  }
  const std::string_view content = text.substr(at + 1, close - at - 1);
  const std::size_t line_breaks = count_line_breaks(content);
  std::size_t end = close + 1;
  while (end < text.size() && !ends_cell(text[end]) && (text[end] == ' ' || text[end] == '\t')) ++end;
  if (end < text.size() && !ends_cell(text[end])) {
    if (line_breaks > 0) fail("a quote opens in this row and does not close at the end of a cell");
    return at;
  }
  line_breaks_in_row_ += line_breaks;
  if (has_doubled_quotes) cells_with_doubled_quotes_.push_back(row.cells.size());
  row.cells.emplace_back().text = content;
  return end;
}

void CsvSplitter::undouble_quotes(TableRow& row) {
  std::size_t bytes = 0;
  for (const std::size_t column : cells_with_doubled_quotes_) bytes += row.cells[column].text.size();
  undoubled_.clear();
  // Cells point into it, so it must not move while it grows.
  if (bytes > undoubled_.capacity()) undoubled_.reserve(bytes);
  for (const std::size_t column : cells_with_doubled_quotes_) {
    std::string_view& text = row.cells[column].text;
    const std::size_t start = undoubled_.size();
    for (std::size_t at = 0; at < text.size(); at += text[at] == '"' ? 2 : 1) undoubled_ += text[at];
    text = std::string_view(undoubled_).substr(start);
  }
}

void CsvSplitter::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}:{}: {}", text_.name(), line_, cause));
}

}  // namespace fishbone
