#include "tools/formats/tables/cell_format.hpp"

#include <fmt/format.h>

#include <algorithm>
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

constexpr std::size_t kEscapeLength = 7;
constexpr char kDigitOrZero = '\1';
constexpr char kDigitOrNothing = '\2';

bool is_digit_place(char mark) {
  return mark == kDigitOrZero || mark == kDigitOrNothing;
}

/// The first section of a format, which is the one for positive numbers.
struct FormatSection {
  /// Without literal text, colours and locales.
  std::string symbols;
  /// As CellFormat::id_pattern.
  std::string pattern;
};

FormatSection first_section(std::string_view code) {
  FormatSection section;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char symbol = code[at];
    if (symbol == '"' || symbol == '[') {
      const std::size_t end = std::min(code.find(symbol == '"' ? '"' : ']', at + 1), code.size());
      if (symbol == '"') section.pattern += code.substr(at + 1, end - at - 1);
      at = end;
    } else if (symbol == '\\' || symbol == '_' || symbol == '*') {
      if (symbol == '\\') section.pattern += code.substr(at + 1, 1);
      ++at;
    } else if (code.substr(at).starts_with("General")) {
      section.pattern += kDigitOrZero;
      at += std::string_view("eneral").size();
    } else {
      section.symbols += symbol;
      section.pattern += symbol == '0' ? kDigitOrZero : symbol == '#' ? kDigitOrNothing : symbol;
    }
  }
  return section;
}

/// The letter that an escape such as _x00E9_ at the start of `text` stands for, or 0.
char16_t escaped_letter(std::string_view text) {
  std::uint16_t letter = 0;
  const bool is_escape = text.size() >= kEscapeLength && text.starts_with("_x") &&
                         text[kEscapeLength - 1] == '_' &&
                         std::from_chars(&text[2], &text[6], letter, 16).ptr == &text[6];
  return is_escape ? letter : 0;
}

}  // namespace

CellFormat cell_format(std::size_t id, std::string_view code) {
  constexpr std::size_t kLongestPattern = 60;
  if (code.empty()) return {is_built_in_date(id)};
  const auto [symbols, pattern] = first_section(code);
  if (symbols.find_first_of("ymdhsYMDHS") != std::string::npos) return {true};
  const bool is_for_ids = pattern.size() > 1 && pattern.size() <= kLongestPattern &&
                          symbols.find_first_of(".,%Ee?@") == std::string::npos &&
                          std::ranges::any_of(pattern, is_digit_place);
  return {false, is_for_ids ? pattern : ""};
}

std::string number_cell_text(std::string_view stored, const CellFormat& format, bool counts_from_1904) {
  constexpr double kLastSerial = 2'900'000;
  constexpr double kDaysFrom1900To1904 = 1462;
  constexpr double kLargestExactWhole = 9'007'199'254'740'992;
  double number = 0;
  const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), number);
  if (error != std::errc() || end != stored.data() + stored.size()) return std::string(stored);
  if (format.is_date && number >= 0 && number < kLastSerial) {
    if (number < 1) return iso_text(Seconds(number * 86'400), /*with_date=*/false);
    return iso_text(time_of_serial(number + (counts_from_1904 ? kDaysFrom1900To1904 : 0)));
  }
  if (is_all_digits(stored)) return std::string(stored);
  // The last digits of such a number are lost, and writing it out would make some up.
  if (number > kLargestExactWhole) return upper_case(fmt::format("{}", number));
  if (number >= 0 && number == std::floor(number)) return fmt::format("{:.0f}", number);
  return fmt::format("{:.15g}", number);
}

std::string id_as_shown(std::string_view number, const CellFormat& format) {
  if (format.id_pattern.empty() || !is_all_digits(number)) return "";
  auto places = std::ranges::count_if(format.id_pattern, is_digit_place);
  std::string id;
  for (const char mark : format.id_pattern) {
    if (!is_digit_place(mark)) {
      id += mark;
    } else if (const auto digits = std::ssize(number) - --places; digits > 0) {
      // The first place takes all the digits that the later ones have no room for.
      id += number.substr(0, digits);
      number.remove_prefix(digits);
    } else if (mark == kDigitOrZero) {
      id += '0';
    }
  }
  return std::string(trimmed(valid_utf8(id)));
}

std::string string_cell_text(std::string_view stored) {
  std::string text;
  for (std::size_t at = 0; (at = stored.find("_x")) != std::string_view::npos;) {
    text += stored.substr(0, at);
    stored.remove_prefix(at);
    // Two escapes may make one letter, so a run of them is converted together.
    std::u16string letters;
    for (; escaped_letter(stored) != 0; stored.remove_prefix(kEscapeLength))
      letters += escaped_letter(stored);
    text += letters.empty() ? "_" : from_utf16(letters);
    if (letters.empty()) stored.remove_prefix(1);
  }
  return text += stored;
}

}  // namespace fishbone
