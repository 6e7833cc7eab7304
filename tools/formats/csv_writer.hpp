#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <ostream>
#include <string>
#include <string_view>

namespace fishbone {

/// Writes comma-separated UTF-8 with LF line ends. Write every name through text(), so that it is spelled the
/// same in all our files.
class CsvWriter {
 public:
  explicit CsvWriter(std::ostream& out) : out_(out) {}

  /// Adds a text cell, quoted where needed. Text that a spreadsheet would take for a formula gets an
  /// apostrophe in front.
  CsvWriter& text(std::string_view value);
  /// Adds a number in the shortest form that reads back as the same number. NaN and infinity give an empty
  /// cell.
  CsvWriter& number(double value);
  CsvWriter& number(double value, int decimals);
  template <std::integral Whole>
  CsvWriter& number(Whole value) {
    return cell(std::to_string(value));
  }
  CsvWriter& empty() { return cell(""); }
  /// Hands the row to the stream.
  void end_row();

  /// Writes a whole row of text, such as a header.
  void row(std::initializer_list<std::string_view> values);

 private:
  CsvWriter& cell(std::string_view written);

  std::ostream& out_;
  std::string row_;
  bool row_begun_ = false;
};

/// Returns the text that CsvWriter::text was given, from a cell that it wrote.
std::string_view without_formula_guard(std::string_view cell);

}  // namespace fishbone
