#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/formats/scenario/keys.hpp"

namespace fishbone {

/// What the user wrote, key by key, before any value is read. Faults are InputErrors with their place.
class WrittenSettings {
 public:
  explicit WrittenSettings(const KeyTable& keys) : keys_(keys) {}

  /// `path` is a key, a section, or "" for a whole scenario.
  void add(const std::string& path, const YamlValue& value);
  /// Applies "key.path=YAML_VALUE". Setting one source of orders drops the other.
  void override_with(const std::string& setting);

  /// Null values are left out.
  const std::map<std::string, YamlValue>& values() const { return values_; }
  /// Of those values, and of every section written.
  const std::map<std::string, std::string>& places() const { return places_; }

  /// Reads each value into the scenario of the key table.
  void read_values() const;

 private:
  void erase(const std::string& path);
  void require_known(const std::string& path, const std::string& place) const;

  const KeyTable& keys_;
  std::map<std::string, YamlValue> values_;
  std::map<std::string, std::string> places_;
};

/// The place of everything that an override sets.
inline constexpr const char* kOverridePlace = "--set";

}  // namespace fishbone
