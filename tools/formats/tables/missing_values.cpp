#include "tools/formats/tables/missing_values.hpp"

#include <algorithm>
#include <array>

#include "tools/formats/tables/text.hpp"

namespace fishbone {

bool is_spreadsheet_error(std::string_view cell) {
  if (!cell.starts_with('#')) return false;
  // Most have the form #WORD! or #WORD?, which sets them apart from order numbers such as #1001.
  constexpr std::array<std::string_view, 6> kOthers{"#N/A", "#NV", "#N/D", "#N/B", "#Н/Д", "#GETTING_DATA"};
  const bool is_word = std::ranges::none_of(cell, [](char letter) {
    return (letter >= '1' && letter <= '9') || (letter >= 'a' && letter <= 'z') || letter == ' ';
  });
  return (is_word && cell.size() > 3 && (cell.ends_with('!') || cell.ends_with('?'))) ||
         std::ranges::find(kOthers, cell) != kOthers.end();
}

bool is_missing_value(std::string_view cell) {
  constexpr std::array<std::string_view, 12> kMarks{"-",   "NA",  "N/A",  "n/a",  "NaN",  "nan",
                                                    "NaT", "\\N", "NULL", "null", "None", "none"};
  if (cell.empty()) return true;
  return !is_ascii_digit(cell[0]) &&
         (is_spreadsheet_error(cell) || std::ranges::find(kMarks, cell) != kMarks.end());
}

}  // namespace fishbone
