// Usage: key_reference write|check ROOT
// Writes, or checks, what follows from the tables of keys and of measures: the JSON Schema, and the tables at
// the end of docs/scenario.md and docs/measures.md.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <fstream>

#include "sim/stats/measures.hpp"
#include "tools/formats/byte_source.hpp"
#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/scenario/limits.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kTablesStart =
    "<!-- The rest follows from the code: build the target `reference` to write it again. -->\n";

std::string content_of(const std::filesystem::path& file) {
  return file_bytes(file)->read_all(limits::kScenarioBytes, "a reference page");
}

std::string key_tables() {
  Scenario defaults;
  const KeyTable keys(defaults);
  std::string tables;
  std::optional<std::string> section;
  for (const Key& key : keys.keys()) {
    const std::string top =
        section_of(key.path).empty() ? "Top level" : key.path.substr(0, key.path.find('.'));
    if (section != top)
      tables += fmt::format("\n### {}\n\n| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n", top);
    section = top;
    const YamlValue value = key.write();
    const std::string stated = fmt::format("`{}`", value.is_scalar() ? value.text : flow_yaml(value));
    tables += fmt::format("| `{}` | {} | {} | {} |\n", key.path, is_unstated(value) ? "" : stated,
                          key.allowed, key.help);
  }
  return tables;
}

std::string measure_table() {
  std::string table = "\n| Measure | Kind | Unit | Meaning |\n|---|---|---|---|\n";
  for (const MeasureInfo& measure : kMeasures) {
    table += fmt::format("| `{}` | {} | {} | {} |\n", measure.name, kind_name(measure.kind), measure.unit,
                         measure.meaning);
  }
  return table;
}

bool bring_in_step(const std::filesystem::path& file, const std::string& wanted, bool may_write) {
  if (std::filesystem::exists(file) && content_of(file) == wanted) return true;
  if (may_write) return (std::ofstream(file) << wanted << std::flush).good();
  fmt::print(stderr, "{} is out of step with the code; build the target `reference`\n", file.string());
  return false;
}

bool update_page(const std::filesystem::path& page, const std::string& tables, bool may_write) {
  const std::string text = content_of(page);
  const std::string prose = text.substr(0, text.find(kTablesStart));
  return bring_in_step(page, fmt::format("{}{}{}", prose, kTablesStart, tables), may_write);
}

bool update_reference(const std::filesystem::path& root, bool may_write) {
  const bool has_keys = update_page(root / "docs/scenario.md", key_tables(), may_write);
  const bool has_measures = update_page(root / "docs/measures.md", measure_table(), may_write);
  return bring_in_step(root / "scenarios/scenario.schema.json", scenario_schema().dump(2) + "\n",
                       may_write) &&
         has_keys && has_measures;
}

}  // namespace
}  // namespace fishbone

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw fishbone::InputError("usage: key_reference write|check ROOT");
    return fishbone::update_reference(argv[2], std::string_view(argv[1]) == "write") ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
