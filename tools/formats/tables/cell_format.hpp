#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace fishbone {

/// What a workbook's number format tells about the number.
struct CellFormat {
  bool is_date = false;
  /// Of a format such as 00000, which shows an id with its leading zeros.
  std::size_t least_digits = 0;
};

/// `code` is empty for a built-in format.
CellFormat cell_format(std::size_t id, std::string_view code);

/// A stored number as text: ISO for dates and times, and no exponent on whole numbers.
std::string number_cell_text(std::string_view stored, CellFormat format, bool counts_from_1904);

/// With the escapes _xHHHH_ of control characters undone.
std::string string_cell_text(std::string_view stored);

}  // namespace fishbone
