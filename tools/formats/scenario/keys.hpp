#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "tools/formats/scenario.hpp"
#include "tools/formats/scenario/value_types.hpp"

namespace fishbone {

/// A scenario key, bound to its field in one Scenario.
struct Key {
  /// Such as "fleet.agvs".
  std::string path;
  std::string help;
  std::string allowed;
  std::string schema;
  std::function<void(const YamlValue&)> read;
  std::function<YamlValue()> write;
  /// Its text names files, relative to the scenario.
  bool names_files = false;
};

/// Every scenario key, described once: the parser, scenario_json, the schema and docs/scenario.md follow from
/// it. After a change, `cmake --build BUILD --target reference` rewrites the last two.
class KeyTable {
 public:
  /// Binds the keys to `scenario`, whose values are their defaults.
  explicit KeyTable(Scenario& scenario);

  /// `help` is a sentence or two for the manual.
  template <class T>
  void add(std::string path, T& field, const ValueType<T>& type, std::string help) {
    keys_.push_back({std::move(path), std::move(help), type.allowed, type.schema,
                     [&field, read = type.read](const YamlValue& value) { field = read(value); },
                     [&field, write = type.write] { return write(field); }});
  }

  template <class T>
  void add_path(std::string path, T& field, const ValueType<T>& type, std::string help) {
    add(std::move(path), field, type, std::move(help));
    keys_.back().names_files = true;
  }

  /// One text or a list of them, whose first item has a field of its own. A list of one is written as text.
  void add_texts(std::string path, std::string& first, std::vector<std::string>& further, std::string help);

  /// A count or a range of counts, or `auto`.
  template <class T>
  void add_or_auto(std::string path, T& field, bool& is_auto, const ValueType<T>& type, std::string help) {
    const std::string allowed = "auto, or " + type.allowed;
    const auto read = [&, type, allowed](const YamlValue& value) {
      is_auto = value.is_scalar() && value.text == "auto";
      if (is_auto) return;
      if (value.is_scalar() && value.text.find_first_of("0123456789") == std::string::npos)
        refuse_value(value, allowed, {"auto"});
      field = type.read(value);
    };
    const auto write = [&, type] { return is_auto ? YamlValue::plain("auto") : type.write(field); };
    keys_.push_back({std::move(path), std::move(help), allowed,
                     R"({"anyOf": [{"const": "auto"}, )" + type.schema + "]}", read, write});
  }

  const std::vector<Key>& keys() const { return keys_; }
  /// Null if there is none.
  const Key* find(const std::string& path) const;
  bool is_section(const std::string& path) const;

 private:
  std::vector<Key> keys_;
};

/// Whether `path` lies at any depth in `section`. All keys lie in the section "".
bool is_within(std::string_view path, std::string_view section);
std::string section_of(const std::string& path);

/// [least, most] or one number, from 1 to `most`.
ValueType<CountRange> count_range_type(int most);

void add_input_keys(KeyTable& keys, OrderSettings& orders, SkuTableSettings& skus);
void add_slotting_keys(KeyTable& keys, SlottingSettings& slotting, SlottingColumns& columns);
void add_simulation_keys(KeyTable& keys, SimulationSettings& simulation);
void add_study_keys(KeyTable& keys, StudySettings& study);

/// Throws InputError, with the value's place, unless `path` is a key or section that allows `value`.
void check_setting(const std::string& path, const YamlValue& value);

}  // namespace fishbone
