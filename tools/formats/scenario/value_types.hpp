#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sim/warehouse/error.hpp"
#include "tools/formats/scenario/yaml_value.hpp"

// The types that a scenario key can have.
namespace fishbone {

/// A value that its key does not allow. The parser adds the key.
class ValueError : public InputError {
 public:
  ValueError(const YamlValue& value, const std::string& cause) : InputError(cause), place_(value.place) {}
  const std::string& place() const { return place_; }

 private:
  std::string place_;
};

/// Throws ValueError, with a "did you mean" if the value is close to one of `words`.
[[noreturn]] void refuse_value(const YamlValue& value, const std::string& allowed,
                               const std::vector<std::string>& words = {});

template <class T>
struct ValueType {
  /// As in "allowed: a number from 0 to 1".
  std::string allowed;
  /// A JSON Schema, as text.
  std::string schema;
  /// Throws ValueError.
  std::function<T(const YamlValue&)> read;
  std::function<YamlValue(const T&)> write;
};

namespace value_type {

ValueType<int> whole(int least, int most);
ValueType<double> number(double least, double most);
/// Above 0.
ValueType<double> positive(double most);
ValueType<bool> flag();
ValueType<std::string> text();
/// Read as written; add the key with KeyTable::add_path to have it made absolute.
ValueType<std::filesystem::path> path();
/// The index of one of `words`.
ValueType<std::size_t> word(const std::vector<std::string>& words);

/// A `To` that is written as a `From`.
template <class To, class From, class Read, class Write>
ValueType<To> converted(const ValueType<From>& type, Read from_written, Write to_written) {
  return {type.allowed, type.schema,
          [read = type.read, from_written](const YamlValue& value) { return from_written(read(value)); },
          [write = type.write, to_written](const To& value) { return write(to_written(value)); }};
}

/// `words` name the enumerators in their order, from 0.
template <class Enum>
ValueType<Enum> choice(const std::vector<std::string>& words) {
  return converted<Enum>(
      word(words), [](std::size_t index) { return static_cast<Enum>(index); },
      [](Enum value) { return static_cast<std::size_t>(value); });
}

/// Not stated is written as null.
template <class T>
ValueType<std::optional<T>> optional(const ValueType<T>& type) {
  return {type.allowed, type.schema, type.read, [write = type.write](const std::optional<T>& value) {
            return value ? write(*value) : YamlValue{};
          }};
}

std::string list_allowed(const std::string& item, std::size_t least, std::size_t most);
std::string list_schema(const std::string& item, std::size_t least, std::size_t most);

/// A scalar counts as a list of one.
template <class T>
ValueType<std::vector<T>> list(const ValueType<T>& item, std::size_t least, std::size_t most) {
  const std::string allowed = list_allowed(item.allowed, least, most);
  return {
      allowed, list_schema(item.schema, least, most),
      [=, read = item.read](const YamlValue& value) {
        if (value.is_scalar() && least <= 1) return std::vector<T>{read(value)};
        if (value.kind != YamlValue::Kind::kList || value.items.size() < least || value.items.size() > most) {
          refuse_value(value, allowed);
        }
        std::vector<T> items;
        items.reserve(value.items.size());
        for (const YamlValue& each : value.items) items.push_back(read(each));
        return items;
      },
      [write = item.write](const std::vector<T>& items) {
        YamlValue value = YamlValue::list({});
        for (const T& each : items) value.items.push_back(write(each));
        return value;
      }};
}

/// Throws ValueError if a list has an item twice.
void refuse_repeats(const YamlValue& list);

template <class T>
ValueType<std::vector<T>> distinct(ValueType<std::vector<T>> type) {
  type.read = [read = type.read](const YamlValue& value) {
    std::vector<T> items = read(value);
    refuse_repeats(value);
    return items;
  };
  return type;
}

}  // namespace value_type
}  // namespace fishbone
