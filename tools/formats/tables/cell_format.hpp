#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace fishbone {

/// What a workbook's number format tells about the number.
struct CellFormat {
  bool is_date = false;
  /// Of a format that dresses a whole number up as an id, such as 00000 or "B"000-00: its text, with a
  /// control character for each place of a digit. Empty for other formats.
  std::string id_pattern;
};

/// `code` is empty for a built-in format.
CellFormat cell_format(std::size_t id, std::string_view code);

/// A stored number as text: ISO for dates and times, and no exponent on whole numbers whose digits are all
/// known.
std::string number_cell_text(std::string_view stored, const CellFormat& format, bool counts_from_1904);

/// What the format shows for that text. Empty unless it is a whole number under a format for ids.
std::string id_as_shown(std::string_view number, const CellFormat& format);

/// With the escapes _xHHHH_ undone.
std::string string_cell_text(std::string_view stored);

}  // namespace fishbone
