#include "tools/formats/scenario/written_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

std::string last_name(const std::string& path) {
  return path.substr(path.rfind('.') + 1);
}

std::vector<std::string> names_within(const KeyTable& keys, const std::string& section) {
  std::vector<std::string> names;
  for (const Key& key : keys.keys()) {
    if (!is_within(key.path, section)) continue;
    const std::size_t start = section.empty() ? 0 : section.size() + 1;
    std::string name = key.path.substr(start, key.path.find('.', start) - start);
    if (std::ranges::find(names, name) == names.end()) names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

void WrittenSettings::require_known(const std::string& path, const std::string& place) const {
  const auto is_known = [&](const std::string& name) {
    return keys_.find(name) != nullptr || keys_.is_section(name);
  };
  if (is_known(path)) return;
  std::string wrong = path.substr(0, 200);
  while (!is_known(section_of(wrong))) wrong = section_of(wrong);
  const std::string section = section_of(wrong);
  if (!keys_.is_section(section)) {
    throw InputError(
        fmt::format("{}: unknown key {}; {} takes a value, not keys", place, shown(path), section));
  }
  const std::vector<std::string> names = names_within(keys_, section);
  std::string hint = did_you_mean(last_name(wrong), names);
  const auto elsewhere = std::ranges::find_if(
      keys_.keys(), [&](const Key& key) { return last_name(key.path) == last_name(wrong); });
  if (hint.empty() && elsewhere != keys_.keys().end())
    hint = fmt::format("; did you mean {}?", elsewhere->path);
  throw InputError(fmt::format("{}: unknown key {}; allowed {}: {}{}", place, shown(path),
                               section.empty() ? "at the top" : "in " + section, joined(names), hint));
}

void WrittenSettings::add(const std::string& path, const YamlValue& value) {
  require_known(path, value.place);
  const bool is_key = keys_.find(path) != nullptr;
  if (is_key && value.kind == YamlValue::Kind::kNull) return;
  for (std::string around = path; !around.empty(); around = section_of(around))
    places_.emplace(around, value.place);
  if (is_key) {
    values_[path] = value;
    return;
  }
  if (value.kind != YamlValue::Kind::kMap && value.kind != YamlValue::Kind::kNull) {
    throw InputError(fmt::format("{}: {} takes keys, each written `key: value`, not {}; allowed: {}",
                                 value.place, path.empty() ? "a scenario" : path,
                                 shown(value.is_scalar() ? value.text : flow_yaml(value)),
                                 joined(names_within(keys_, path))));
  }
  for (const YamlValue& item : value.items) {
    if (item.key.empty() || item.key.find('.') != std::string::npos) {
      throw InputError(fmt::format("{}: unknown key {}; in a scenario, keys nest, as in fleet: {{agvs: 8}}",
                                   item.place, shown(item.key)));
    }
    add(path.empty() ? item.key : path + "." + item.key, item);
  }
}

void WrittenSettings::erase(const std::string& path) {
  const auto is_erased = [&](const auto& entry) {
    return entry.first == path || is_within(entry.first, path);
  };
  std::erase_if(values_, is_erased);
  std::erase_if(places_, is_erased);
}

void WrittenSettings::override_with(const std::string& setting) {
  const std::size_t equals = setting.find('=');
  const std::string path(trimmed(std::string_view(setting).substr(0, equals)));
  if (equals == std::string::npos || path.empty()) {
    throw InputError(
        fmt::format("{} {}: write key.path=VALUE, as in fleet.agvs=8", kOverridePlace, shown(setting)));
  }
  require_known(path, kOverridePlace);
  YamlValue value;
  try {
    value = parse_yaml(setting.substr(equals + 1), kOverridePlace, false);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} (in the value of {})", error.what(), path));
  }
  erase(path);
  if (value.kind == YamlValue::Kind::kNull) return;
  if (path == "orders.file") erase("orders.generate");
  if (path == "orders.generate" || is_within(path, "orders.generate")) erase("orders.file");
  add(path, value);
}

void WrittenSettings::read_values() const {
  for (const Key& key : keys_.keys()) {
    const auto found = values_.find(key.path);
    if (found == values_.end()) continue;
    try {
      key.read(found->second);
    } catch (const ValueError& error) {
      throw InputError(fmt::format("{}: {}: {}", error.place(), key.path, error.what()));
    }
  }
}

void check_setting(const std::string& path, const YamlValue& value) {
  Scenario scratch;
  const KeyTable keys(scratch);
  WrittenSettings written(keys);
  if (path.empty()) throw InputError(value.place + ": a key is missing here");
  written.add(path, value);
  written.read_values();
}

}  // namespace fishbone
