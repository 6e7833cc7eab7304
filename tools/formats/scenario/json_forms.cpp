// The JSON forms of a scenario and an input report. They share a file because the JSON library is slow to
// compile.
#include <nlohmann/json.hpp>

#include <algorithm>

#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/tables/dates.hpp"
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

OrderedJson period_json(const OrderProfile::Period& period, const std::string& start) {
  return {{"start", start}, {"orders", period.orders}, {"lines", period.lines}};
}

OrderedJson profile_json(const OrderProfile& profile) {
  OrderedJson json{{"one_line_share", profile.one_line_share()},
                   {"a_skus", profile.a_skus},
                   {"a_and_b_skus", profile.a_and_b_skus}};
  for (const auto& [lines, orders] : profile.sizes)
    json["order_sizes"].push_back({{"lines", lines}, {"orders", orders}});
  for (const auto& [skus, lines] : profile.abc) json["abc"].push_back({{"skus", skus}, {"lines", lines}});
  if (profile.peak_day && profile.has_dates) {
    for (const OrderProfile::Period& day : profile.days)
      json["days"].push_back(period_json(day, iso_day(day.start)));
    json["peak_day"] = period_json(*profile.peak_day, iso_day(profile.peak_day->start));
  }
  if (profile.peak_hour) {
    json["peak_hour"] =
        period_json(*profile.peak_hour, iso_text(profile.peak_hour->start, profile.has_dates));
    json["orders_by_hour"] = profile.orders_by_hour;
    json["lines_by_hour"] = profile.lines_by_hour;
  }
  return json;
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
  if (!report.profile.abc.empty()) json["profile"] = profile_json(report.profile);
  return json;
}

}  // namespace fishbone
