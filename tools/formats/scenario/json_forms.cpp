// The JSON forms of a scenario and an input report. They share a file because the JSON library is slow to
// compile.
#include <nlohmann/json.hpp>

#include <algorithm>

#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson json_of(const YamlValue& value) {
  using Kind = YamlValue::Kind;
  if (value.kind == Kind::kNull) return nullptr;
  if (value.kind == Kind::kPlain) {
    OrderedJson literal = OrderedJson::parse(value.text, nullptr, /*allow_exceptions=*/false);
    if (literal.is_number() || literal.is_boolean()) return literal;
  }
  if (value.is_scalar()) return valid_utf8(value.text);
  OrderedJson json = value.kind == Kind::kMap ? OrderedJson::object() : OrderedJson::array();
  for (const YamlValue& item : value.items) {
    (value.kind == Kind::kMap ? json[valid_utf8(item.key)] : json.emplace_back()) = json_of(item);
  }
  return json;
}

/// The place for a key in `root`. `enter` gives the object that holds a section's keys.
template <class Enter>
OrderedJson& json_at(OrderedJson& root, const std::string& path, Enter enter) {
  const std::string section = section_of(path);
  return enter(section.empty() ? root : json_at(root, section, enter))[path.substr(path.rfind('.') + 1)];
}

OrderedJson& schema_properties(OrderedJson& section) {
  section["type"] = {"object", "null"};
  section["additionalProperties"] = false;
  return section["properties"];
}

}  // namespace

OrderedJson scenario_json(const Scenario& scenario) {
  Scenario bound = scenario;
  const KeyTable keys(bound);
  OrderedJson json;
  for (const Key& key : keys.keys()) {
    const bool is_other_source =
        scenario.orders.files.empty() ? key.path == "orders.file" : is_within(key.path, "orders.generate");
    if (is_other_source) continue;
    json_at(json, key.path, std::identity()) = json_of(key.write());
  }
  return json;
}

OrderedJson scenario_schema() {
  Scenario defaults;
  const KeyTable keys(defaults);
  OrderedJson schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "Fishbone scenario"}};
  for (const Key& key : keys.keys()) {
    OrderedJson& property = json_at(schema, key.path, schema_properties);
    property["description"] = key.help;
    if (const YamlValue value = key.write(); !is_unstated(value)) property["default"] = json_of(value);
    property["anyOf"] = {OrderedJson::parse(key.schema), OrderedJson{{"type", "null"}}};
  }
  return schema;
}

OrderedJson input_json(const InputReport& report) {
  OrderedJson json{{"rows", report.rows},
                   {"orders", report.orders},
                   {"skus", report.skus},
                   {"lines", report.lines},
                   {"skipped", OrderedJson::object()},
                   {"detected", OrderedJson::object()},
                   {"warnings", OrderedJson::array()}};
  for (const auto& [reason, count] : report.skipped) json["skipped"][reason] = count;
  for (const auto& [what, value] : report.detected) json["detected"][what] = valid_utf8(value);
  for (const std::string& warning : report.warnings) json["warnings"].push_back(valid_utf8(warning));
  return json;
}

}  // namespace fishbone
