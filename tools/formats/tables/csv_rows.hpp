#pragma once

#include <array>
#include <optional>

#include "tools/formats/byte_source.hpp"
#include "tools/formats/tables/rows.hpp"

namespace fishbone {

/// Splits UTF-8 text into rows: any line end, and cells in double quotes as spreadsheets write them.
class CsvSplitter {
 public:
  /// A run of spaces is one delimiter.
  CsvSplitter(ByteSource& text, char delimiter);

  /// As RowSource::next.
  bool next(TableRow& row);

 private:
  /// The bytes that the row takes, or nothing if `text` ends too soon.
  std::optional<std::size_t> split(std::string_view text, bool is_last, TableRow& row);
  /// Reads the cell whose opening quote is at `at` and returns where it ends: `at` itself if the quote turns
  /// out to be part of a plain cell, or the end of the text if more is needed.
  std::size_t split_quoted(std::string_view text, std::size_t at, bool is_last, TableRow& row);
  void undouble_quotes(TableRow& row);
  bool ends_cell(char letter) const { return ends_cell_[static_cast<unsigned char>(letter)]; }
  [[noreturn]] void fail(const std::string& cause) const;

  ByteSource& text_;
  char delimiter_;
  std::array<bool, 256> ends_cell_{};
  std::size_t line_ = 1;
  std::size_t line_breaks_in_row_ = 0;
  std::vector<std::size_t> cells_with_doubled_quotes_;
  std::string undoubled_;
};

}  // namespace fishbone
