#include "tools/formats/scenario/value_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// NaN, which lies in no range, unless the value is a number.
double yaml_number(const YamlValue& value) {
  std::string digits = value.text.substr(value.text.starts_with('+') ? 1 : 0);
  std::erase(digits, '_');
  double number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return error == std::errc() && end == digits.data() + digits.size() ? number : std::nan("");
}

std::string bound_text(double bound) {
  return bound >= 1000 && bound == std::floor(bound) ? counted(static_cast<std::size_t>(bound))
                                                     : fmt::format("{}", bound);
}

ValueType<double> number_where(const std::string& allowed, std::string schema,
                               const std::function<bool(double)>& fits) {
  return {allowed, std::move(schema),
          [=](const YamlValue& value) {
            const double number = yaml_number(value);
            if (!fits(number)) refuse_value(value, allowed);
            return number;
          },
          [](double number) { return YamlValue::plain(fmt::format("{}", number)); }};
}

}  // namespace

void refuse_value(const YamlValue& value, const std::string& allowed, const std::vector<std::string>& words) {
  throw ValueError(value, fmt::format("{} is not allowed; allowed: {}{}",
                                      shown(value.is_scalar() ? value.text : flow_yaml(value)), allowed,
                                      did_you_mean(value.text, words)));
}

namespace value_type {

ValueType<int> whole(int least, int most) {
  return converted<int>(
      number_where(
          fmt::format("a whole number from {} to {}", bound_text(least), bound_text(most)),
          fmt::format(R"({{"type": "integer", "minimum": {}, "maximum": {}}})", least, most),
          [=](double value) { return value >= least && value <= most && value == std::floor(value); }),
      [](double value) { return static_cast<int>(value); },
      [](int value) { return static_cast<double>(value); });
}

ValueType<double> number(double least, double most) {
  return number_where(fmt::format("a number from {} to {}", bound_text(least), bound_text(most)),
                      fmt::format(R"({{"type": "number", "minimum": {}, "maximum": {}}})", least, most),
                      [=](double value) { return value >= least && value <= most; });
}

ValueType<double> positive(double most) {
  return number_where(fmt::format("a number above 0, up to {}", bound_text(most)),
                      fmt::format(R"({{"type": "number", "exclusiveMinimum": 0, "maximum": {}}})", most),
                      [=](double value) { return value > 0 && value <= most; });
}

ValueType<bool> flag() {
  const std::string allowed = "true, false";
  return {allowed, R"({"type": "boolean"})",
          [=](const YamlValue& value) {
            const std::string word = upper_case(value.text);
            if (word == "TRUE" || word == "YES" || word == "ON") return true;
            if (word == "FALSE" || word == "NO" || word == "OFF") return false;
            refuse_value(value, allowed, {"true", "false"});
          },
          [](bool value) { return YamlValue::plain(value ? "true" : "false"); }};
}

ValueType<std::string> text() {
  return {"text", R"({"type": ["string", "number"]})",
          [](const YamlValue& value) {
            if (!value.is_scalar()) refuse_value(value, "text, in quotes if it has brackets or a colon");
            return value.text;
          },
          [](const std::string& value) { return YamlValue::quoted(value); }};
}

ValueType<std::filesystem::path> path() {
  auto type = converted<std::filesystem::path>(
      text(), [](const std::string& value) { return std::filesystem::path(value); },
      [](const std::filesystem::path& value) { return value.string(); });
  type.allowed = "a path";
  return type;
}

ValueType<std::size_t> word(const std::vector<std::string>& words) {
  const std::string allowed = joined(words);
  return {allowed, fmt::format(R"({{"enum": ["{}"]}})", joined(words, R"(", ")")),
          [=](const YamlValue& value) {
            const auto found = std::ranges::find(words, value.text);
            if (found == words.end()) refuse_value(value, allowed, words);
            return static_cast<std::size_t>(found - words.begin());
          },
          [=](std::size_t index) { return YamlValue::plain(words.at(index)); }};
}

std::string list_allowed(const std::string& item, std::size_t least, std::size_t most) {
  if (least == 0) return fmt::format("a list of up to {}, each {}", counted(most), item);
  if (least == most) return fmt::format("a list of {}, each {}", least, item);
  return fmt::format("a list of {} to {}, each {}", least, counted(most), item);
}

std::string list_schema(const std::string& item, std::size_t least, std::size_t most) {
  const std::string array =
      fmt::format(R"({{"type": "array", "items": {}, "minItems": {}, "maxItems": {}}})", item, least, most);
  return least <= 1 ? fmt::format(R"({{"anyOf": [{}, {}]}})", array, item) : array;
}

void refuse_repeats(const YamlValue& list) {
  std::set<std::string> seen;
  for (const YamlValue& item : list.items) {
    const std::string written = item.is_scalar() ? item.text : flow_yaml(item);
    if (!seen.insert(written).second) throw ValueError(item, shown(written) + " is listed twice");
  }
}

}  // namespace value_type
}  // namespace fishbone
