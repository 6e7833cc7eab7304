#include "tools/formats/tables/cell_format.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Those from 27 and from 50 are the East Asian dates.
bool is_built_in_date(std::size_t id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
}

/// Without literal text, colours and locales.
std::string format_symbols(std::string_view code) {
  std::string symbols;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      symbols += code[at];
    }
  }
  return symbols;
}

}  // namespace

CellFormat cell_format(std::size_t id, std::string_view code) {
  constexpr std::size_t kLongestPadding = 30;
  if (code.empty()) return {is_built_in_date(id)};
  const std::string symbols = format_symbols(code);
  const bool pads = symbols.size() <= kLongestPadding && symbols.find_first_not_of('0') == std::string::npos;
  return {symbols.find_first_of("ymdhsYMDHS") != std::string::npos, pads ? symbols.size() : 0};
}

std::string number_cell_text(std::string_view stored, CellFormat format, bool counts_from_1904) {
  constexpr double kLastSerial = 2'900'000;
  constexpr double kDaysFrom1900To1904 = 1462;
  double number = 0;
  const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), number);
  if (error != std::errc() || end != stored.data() + stored.size()) return std::string(stored);
  if (format.is_date && number >= 0 && number < kLastSerial) {
    if (number < 1) return iso_text(Seconds(number * 86'400), /*with_date=*/false);
    return iso_text(time_of_serial(number + (counts_from_1904 ? kDaysFrom1900To1904 : 0)));
  }
  if (is_all_digits(stored)) return fmt::format("{:0>{}}", stored, format.least_digits);
  if (number >= 0 && number < 1e21 && number == std::floor(number)) {
    return fmt::format("{:0>{}.0f}", number, format.least_digits);
  }
  return fmt::format("{:.15g}", number);
}

std::string string_cell_text(std::string_view stored) {
  constexpr std::size_t kEscapeLength = 7;
  std::string text;
  for (std::size_t at = 0; (at = stored.find("_x00")) != std::string_view::npos;) {
    const std::string_view escape = stored.substr(at, kEscapeLength);
    unsigned letter = 0;
    const bool is_escape = escape.size() == kEscapeLength && escape.back() == '_' &&
                           std::from_chars(&escape[4], &escape[6], letter, 16).ptr == &escape[6] &&
                           letter > 0 && letter < 0x80;
    text += stored.substr(0, at);
    text += is_escape ? static_cast<char>(letter) : '_';
    stored.remove_prefix(at + (is_escape ? kEscapeLength : 1));
  }
  return text += stored;
}

}  // namespace fishbone
