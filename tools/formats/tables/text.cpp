#include "tools/formats/tables/text.hpp"

#include <fmt/format.h>
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>

namespace fishbone {
namespace {

constexpr std::array<std::string_view, 6> kWideBlanks{"\u00a0", "\u2009", "\u200b",
                                                      "\u202f", "\u3000", "\ufeff"};

icu::UnicodeString to_unicode(std::string_view text) {
  return icu::UnicodeString::fromUTF8({text.data(), static_cast<std::int32_t>(text.size())});
}

std::string to_utf8(const icu::UnicodeString& text) {
  std::string bytes;
  text.toUTF8String(bytes);
  return bytes;
}

icu::UnicodeString normalized(std::string_view text, const icu::Normalizer2* (*form)(UErrorCode&)) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = form(status);
  if (normalizer == nullptr) throw std::runtime_error("ICU's normalization data is missing");
  return normalizer->normalize(to_unicode(text), status);
}

/// The length of the blank that `text` starts or ends with, or 0.
std::size_t blank_length(std::string_view text, bool at_end) {
  if (text.empty()) return 0;
  const auto edge = static_cast<unsigned char>(at_end ? text.back() : text.front());
  if (edge < 0x80) return edge <= ' ' ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (at_end ? text.ends_with(blank) : text.starts_with(blank)) return blank.size();
  }
  return 0;
}

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min(
          {cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

bool is_all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_ascii_digit);
}

std::size_t ascii_length(std::string_view text) {
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof(word) <= text.size(); length += sizeof(word)) {
    std::memcpy(&word, text.data() + length, sizeof(word));
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (length < text.size() && static_cast<unsigned char>(text[length]) < 0x80) ++length;
  return length;
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = blank_length(text, false)) text.remove_prefix(length);
  while (const std::size_t length = blank_length(text, true)) text.remove_suffix(length);
  return text;
}

std::string upper_case(std::string_view text) {
  return to_utf8(to_unicode(text).toUpper(icu::Locale::getRoot()));
}

std::string composed(std::string_view text) {
  return is_ascii(text) ? std::string(text) : to_utf8(normalized(text, icu::Normalizer2::getNFCInstance));
}

std::string ordinary_letters(std::string_view text) {
  return is_ascii(text) ? std::string(text) : to_utf8(normalized(text, icu::Normalizer2::getNFKCInstance));
}

std::string name_key(std::string_view text) {
  if (is_ascii(text)) {
    std::string key;
    for (const char letter : text) {
      if (is_ascii_digit(letter) || is_ascii_letter(letter)) key += static_cast<char>(letter | 0x20);
    }
    return key;
  }
  const icu::UnicodeString letters = normalized(text, icu::Normalizer2::getNFKDInstance);
  icu::UnicodeString key;
  for (std::int32_t at = 0; at < letters.length(); at = letters.moveIndex32(at, 1)) {
    if (u_isalnum(letters.char32At(at))) key.append(u_tolower(letters.char32At(at)));
  }
  return to_utf8(key);
}

std::string from_utf16(std::u16string_view text) {
  return to_utf8(icu::UnicodeString(text.data(), static_cast<std::int32_t>(text.size())));
}

std::string valid_utf8(std::string_view text) {
  return to_utf8(to_unicode(text));
}

std::string shown(std::string_view text) {
  constexpr std::size_t kMostBytes = 60;
  std::size_t length = std::min(text.size(), kMostBytes);
  while (length > 0 && length < text.size() && U8_IS_TRAIL(text[length])) --length;
  std::string line = valid_utf8(text.substr(0, length));
  std::ranges::replace_if(
      line, [](unsigned char byte) { return byte < ' '; }, ' ');
  return fmt::format("\"{}{}\"", line, length < text.size() ? "..." : "");
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) {
    if (&word != words.data()) text += separator;
    text += word;
  }
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  std::string digits = std::to_string(count);
  for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(digits.begin() + at, ',');
  return noun.empty() ? digits : fmt::format("{} {}{}", digits, noun, count == 1 ? "" : "s");
}

std::string did_you_mean(std::string_view written, const std::vector<std::string>& words) {
  constexpr std::size_t kLongestName = 100;
  const std::string typed = name_key(written.substr(0, kLongestName));
  const std::string* nearest = nullptr;
  const std::size_t near = std::max<std::size_t>(1, typed.size() / 3);
  std::size_t least = near + 2;
  for (const std::string& word : words) {
    const std::string known = name_key(word.substr(0, kLongestName));
    std::size_t distance = edit_distance(typed, known);
    if (distance > near) {
      // A name that lacks its unit, such as speed for max_speed_mps, comes after true slips.
      const bool is_part = std::min(typed.size(), known.size()) >= 3 &&
                           (known.find(typed) != std::string::npos || typed.starts_with(known));
      distance = near + (is_part ? 1 : 2);
    }
    if (distance < least) {
      least = distance;
      nearest = &word;
    }
  }
  return nearest == nullptr ? "" : fmt::format("; did you mean {}?", *nearest);
}

}  // namespace fishbone
