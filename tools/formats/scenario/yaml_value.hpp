#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// A YAML value with its place, aliases expanded.
struct YamlValue {
  /// kPlain is a scalar without quotes, which may be a number or a truth value; kText is one in quotes.
  enum class Kind { kNull, kPlain, kText, kList, kMap };

  static YamlValue plain(std::string text) { return {Kind::kPlain, std::move(text)}; }
  static YamlValue quoted(std::string text) { return {Kind::kText, std::move(text)}; }
  static YamlValue list(std::vector<YamlValue> items) { return {Kind::kList, {}, std::move(items)}; }

  bool is_scalar() const { return kind == Kind::kPlain || kind == Kind::kText; }

  Kind kind = Kind::kNull;
  std::string text;
  /// Of a list or a map, in the order written.
  std::vector<YamlValue> items;
  /// Its key, in a map.
  std::string key;
  /// "FILE:LINE", of its key if it has one; or "--set".
  std::string place;
};

/// Null, empty text, or an empty list or map: how a key without a default is written.
inline bool is_unstated(const YamlValue& value) {
  return value.text.empty() && value.items.empty();
}

/// Refuses duplicate keys, a second document, and nesting or aliases past the limits, with InputError.
/// `source` names the text in places; they get a line number if `numbered`.
YamlValue parse_yaml(std::string_view text, const std::string& source, bool numbered = true);

/// YAML on one line that parses back to `value`.
std::string flow_yaml(const YamlValue& value);

}  // namespace fishbone
