#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// Helpers for UTF-8 text.
namespace fishbone {

inline bool is_ascii_digit(char letter) {
  return letter >= '0' && letter <= '9';
}
inline bool is_ascii_letter(char letter) {
  return (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z';
}
bool is_all_digits(std::string_view text);
/// How many bytes at the start are ASCII.
std::size_t ascii_length(std::string_view text);
inline bool is_ascii(std::string_view text) {
  return ascii_length(text) == text.size();
}

/// Without the blanks at either end, no-break and zero-width spaces and stray byte-order marks included.
std::string_view trimmed(std::string_view text);
std::string upper_case(std::string_view text);
/// In Unicode's composed form, so that one letter has one spelling.
std::string composed(std::string_view text);
/// With full-width letters and digits, no-break spaces and the like as their ordinary selves.
std::string ordinary_letters(std::string_view text);
/// Lower-case letters and digits only, without accents: what stays of a name however it is typed.
std::string name_key(std::string_view text);
std::string from_utf16(std::u16string_view text);
/// With U+FFFD for whatever is not UTF-8.
std::string valid_utf8(std::string_view text);

/// For messages: in quotes, on one line, and cut short if long.
std::string shown(std::string_view text);
std::string joined(const std::vector<std::string>& words, std::string_view separator = ", ");
/// Such as "1,234 rows" or "1 row"; without a noun, the number alone.
std::string counted(std::size_t count, std::string_view noun = "");
/// "; did you mean X?" for the nearest of `words`, or nothing if none is near.
std::string did_you_mean(std::string_view written, const std::vector<std::string>& words);

}  // namespace fishbone
