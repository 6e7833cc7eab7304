// Reads its input as a scenario, or as an override if it starts with =.
#include <nlohmann/json.hpp>

#include "tools/dev/fuzz/fuzzing.hpp"
#include "tools/formats/scenario.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/scenario/yaml_value.hpp"
#include "tools/formats/tables/decoded_text.hpp"

namespace fishbone {
namespace {

constexpr const char* kNoSuchFile = "/nonexistent/fishbone/scenario.yaml";

void read_as_scenario(const std::string& text) {
  // A path would lead the parser to files outside the input.
  if (text.find_first_of("/\\") != std::string::npos) {
    flow_yaml(parse_yaml(text, "yaml"));
    return;
  }
  const bool is_override = text.starts_with('=');
  if (is_override && text.find("map") != std::string::npos) return;
  const Scenario scenario = is_override
                                ? parse_scenario("orders: {generate: {}}", kNoSuchFile, {text.substr(1)})
                                : parse_scenario(text, kNoSuchFile);
  const std::string json = scenario_json(scenario).dump();
  expect(scenario_json(parse_scenario(json, kNoSuchFile)).dump() == json);
}

}  // namespace

void fuzz(const std::string& input) {
  allowing_refusal([&] {
    const std::string text =
        DecodedText(memory_bytes(input, "input"), "auto", "").read_all(limits::kScenarioBytes, "a scenario");
    read_as_scenario(text);
  });
}

}  // namespace fishbone
