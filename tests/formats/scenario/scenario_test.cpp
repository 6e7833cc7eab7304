#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "tests/formats/scratch.hpp"
#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/scenario/starter_scenario.hpp"

namespace fishbone {
namespace {

using Scenarios = WithFiles;

const std::string kGenerated = "orders: {generate: {}}\n";

TEST_F(Scenarios, KeysReachTheirFields) {
  const Scenario read = scenario(R"(
seed: 18446744073709551615
layout: {type: traditional, width_m: 20.5}
orders: {generate: {lines: 3, quantity: [2, 4]}}
slotting: {methods: joint}
control: {mode: pooled, collisions: ignore, rack_policy: mine}
load: {arrivals: timestamps, hourly_profile: [1, 2]}
picking: {distribution: uniform}
shifts: {work: [[6, 14], [15, 22.5]]})");
  EXPECT_EQ(read.name, "s");
  EXPECT_EQ(read.seed, UINT64_MAX);
  EXPECT_EQ(read.layout.type, LayoutType::kTraditional);
  EXPECT_EQ(read.layout.width_m, 20.5);
  EXPECT_EQ(read.layout.depth_m, std::nullopt);
  EXPECT_EQ(read.orders.generate.lines.least, 3);
  EXPECT_EQ(read.orders.generate.lines.most, 3);
  EXPECT_EQ(read.orders.generate.quantity.most, 4);
  EXPECT_THAT(read.slotting.methods, ElementsAre(Method::kJoint));
  EXPECT_EQ(read.simulation.control.mode, Mode::kPooled);
  EXPECT_EQ(read.simulation.control.collisions, Collisions::kIgnore);
  EXPECT_EQ(read.simulation.control.rack_policy, "mine");
  EXPECT_EQ(read.simulation.load.arrivals, Arrivals::kTimestamps);
  EXPECT_THAT(read.simulation.load.hourly_profile, ElementsAre(1, 2));
  EXPECT_EQ(read.simulation.picking.distribution, Distribution::kUniform);
  EXPECT_EQ(read.simulation.shifts.work.at(1).to_h, 22.5);
}

TEST_F(Scenarios, WritingASectionTurnsItOn) {
  EXPECT_FALSE(scenario(kGenerated).simulation.battery.enabled);
  EXPECT_TRUE(scenario(kGenerated + "battery:").simulation.battery.enabled);
  EXPECT_TRUE(scenario(kGenerated, {"stock.refill_s=5"}).simulation.stock.enabled);
  EXPECT_FALSE(
      scenario(kGenerated + "breakdowns: {enabled: false, mean_repair_s: 5}").simulation.breakdowns.enabled);
  EXPECT_FALSE(scenario(kGenerated + "battery: {chargers: 3}", {"battery=null"}).simulation.battery.enabled);
}

TEST_F(Scenarios, AnOverrideReplacesWhatItNames) {
  const std::string text = kGenerated + "fleet: {agvs: 3, lift_s: 9}";
  EXPECT_EQ(scenario(text, {"fleet.agvs=4", "fleet.agvs=5"}).simulation.fleet.agvs, 5);
  EXPECT_EQ(scenario(text, {"fleet.agvs=4"}).simulation.fleet.lift_s, 9);
  EXPECT_EQ(scenario(text, {"fleet={agvs: 4}"}).simulation.fleet.lift_s, FleetSettings().lift_s);
  EXPECT_THAT(scenario(text, {"orders.file=a.csv"}).orders.files, ElementsAre(folder_ / "a.csv"));
  EXPECT_THAT(scenario("orders: {file: a.csv}", {"orders.generate.count=9"}).orders.files, IsEmpty());
}

TEST_F(Scenarios, AMapIsDecodedAndCountsAsAnInputFile) {
  write("floors/a.txt", encoded("\ufeff.R\r\n", "UTF-16LE"));
  const Scenario read = scenario(kGenerated + R"(layout: {map: floors\a.txt})");
  EXPECT_EQ(read.layout.type, LayoutType::kMap);
  EXPECT_EQ(read.layout.map_text, ".R\r\n");
  EXPECT_THAT(input_files(read), ElementsAre(folder_ / "floors/a.txt"));
}

TEST_F(Scenarios, ASweepKeepsItsOrderAndGivesOverrides) {
  const std::string text =
      kGenerated + "study: {sweep: {name: ['a: \"b\"', 'null'], control: [{mode: pooled}]}}";
  const std::vector<SweepAxis> sweep = scenario(text).study.sweep;
  ASSERT_EQ(sweep.size(), 2);
  EXPECT_EQ(scenario(text, {"name=" + sweep[0].values.at(0)}).name, "a: \"b\"");
  EXPECT_EQ(scenario(text, {"name=" + sweep[0].values.at(1)}).name, "null");
  EXPECT_EQ(scenario(text, {"control=" + sweep[1].values.at(0)}).simulation.control.mode, Mode::kPooled);
}

TEST_F(Scenarios, OverridingALoadedScenarioEqualsLoadingItWithTheOverride) {
  write("floor.txt", ".R");
  const std::string text =
      "orders: {file: a.csv}\nlayout: {map: floor.txt}\nbattery: {chargers: 3}\nfleet: {agvs: 3}";
  for (const std::string setting :
       {"battery=null", "battery.chargers=null", "stock.refill_s=5", "layout.map=null",
        "layout.type=fishbone", "fleet={lift_s: 1}", "orders.generate.count=9", "orders.file=b.csv",
        "slotting.methods=[mine]"}) {
    const Scenario loaded = scenario(text, {setting});
    const Scenario overridden = with_overrides(scenario(text), {setting});
    EXPECT_EQ(scenario_json(overridden), scenario_json(loaded)) << setting;
    EXPECT_EQ(overridden.places, loaded.places) << setting;
    EXPECT_EQ(overridden.layout.map_text, loaded.layout.map_text) << setting;
  }
}

TEST_F(Scenarios, AnOverrideKeepsWhatAProgramHasSet) {
  Scenario base = scenario(kGenerated + "battery: {}\nfleet: {agvs: 3}");
  base.simulation.battery.enabled = false;
  base.simulation.breakdowns.mean_between_h = 0.05;
  base.simulation.fleet.agvs = 4;
  base.simulation.picking.line_s = 0.1 + 0.2;
  base.layout = {.type = LayoutType::kMap, .map_text = ".R"};
  const Scenario changed = with_overrides(base, {"seed=5"});
  base.seed = 5;
  EXPECT_EQ(scenario_json(changed), scenario_json(base));
  EXPECT_EQ(changed.layout.map_text, ".R");
}

TEST_F(Scenarios, AMapThatAProgramNamesIsRead) {
  write("first.txt", ".R");
  Scenario base = scenario(kGenerated + "layout: {map: first.txt}");
  base.map_file = write("second.txt", "R.");
  EXPECT_EQ(with_overrides(base, {}).layout.map_text, "R.");
}

TEST_F(Scenarios, TheJsonFormLoadsAgainFromAnotherFolder) {
  for (const std::string& text : {kGenerated, std::string(R"(
name: "007"
orders: {file: [a.csv, "b*.csv"], exclude_skus: '^\d"', columns: {sku: 2}}
battery: {}
load: {duration_s: 0.1}
shifts: {breaks: [[1, 2]]}
study: {sweep: {fleet.agvs: [1, 2], orders.generate.lines: [[1, 2]]}})")}) {
    const nlohmann::ordered_json json = scenario_json(scenario(text));
    EXPECT_EQ(json["fleet"]["max_speed_mps"], 1.5);
    EXPECT_EQ(scenario_json(load_scenario(write("out/again.json", json.dump(2)))), json);
  }
}

TEST_F(Scenarios, NoTwoKeysShareAField) {
  Scenario bound;
  const KeyTable keys(bound);
  for (const Key& key : keys.keys()) {
    if (!key.allowed.starts_with("a number") && !key.allowed.starts_with("a whole")) continue;
    std::vector<std::string> others;
    for (const Key& other : keys.keys()) others.push_back(flow_yaml(other.write()));
    const auto schema = nlohmann::ordered_json::parse(key.schema);
    key.read(YamlValue::plain(schema["maximum"].dump()));
    for (std::size_t other = 0; other < others.size(); ++other) {
      if (&keys.keys()[other] == &key) continue;
      EXPECT_EQ(flow_yaml(keys.keys()[other].write()), others[other]) << key.path;
    }
  }
}

TEST_F(Scenarios, AFaultGivesFileLineKeyAndWhatIsAllowed) {
  const std::map<std::string, std::string> faults{
      {"fleet:\n  agv: 3", "s.yaml:3: unknown key \"fleet.agv\"; allowed in fleet: agvs, max_speed_mps"},
      {"fleet: {speed: 3}", "did you mean max_speed_mps?"},
      {"agvs: 3", "did you mean fleet.agvs?"},
      {"fleet.agvs: 3", "keys nest"},
      {"fleet: 3", "s.yaml:2: fleet takes keys"},
      {"control: {mode: poled}",
       "s.yaml:2: control.mode: \"poled\" is not allowed; allowed: tours, pooled, planned; did you mean "
       "pooled?"},
      {"fleet: {agvs: 2.5}", "allowed: a whole number from 1 to 10,000"},
      {"fleet: {agvs: 1e30}", "allowed: a whole number from 1 to 10,000"},
      {"fleet: {lift_s: .nan}", "fleet.lift_s: \".nan\" is not allowed"},
      {"fleet: {lift_s: nan}", "fleet.lift_s: \"nan\" is not allowed"},
      {"layout: {angle_deg: 90}", "allowed: a number from 10 to 80"},
      {"layout: {type: map}", "s.yaml:2: layout.type: a map layout needs its file"},
      {"seed: -1", "seed: \"-1\" is not allowed"},
      {"seed: 1\nseed: 2", "s.yaml:3: duplicate key \"seed\", first at s.yaml:2"},
      {"slotting:\n  methods:\n  - coi\n  - coi", "s.yaml:5: slotting.methods: \"coi\" is listed twice"},
      {"shifts: {work: [6, 14]}", "such as [[6, 14]]"},
      {"name: \"open\nseed: 2\n", "a quote above is not closed"},
      {"---\nseed: 2", "second YAML document"},
      {"study:\n  sweep:\n    fleet.agv: [1]", "s.yaml:4: unknown key \"fleet.agv\""},
      {"study: {sweep: {fleet.agvs: [1, 0]}}", "fleet.agvs: \"0\" is not allowed"}};
  for (const auto& [text, message] : faults)
    EXPECT_THAT(refusal_of_scenario(kGenerated + text), HasSubstr(message));
  EXPECT_THAT(refusal_of_scenario(""), HasSubstr("s.yaml: orders: there is no source of orders"));
  EXPECT_THAT(refusal_of_scenario("orders: {file: a, generate: {}}"), HasSubstr("not both"));
  EXPECT_THAT(refusal_of_scenario(kGenerated, {"orders.exclude_skus=(a"}), HasSubstr("missing )"));
  EXPECT_THAT(refusal_of_scenario(kGenerated, {"fleet.agvs"}), HasSubstr("write key.path=VALUE"));
  EXPECT_THAT(refusal_of_scenario(kGenerated, {"fleet.agvs=0"}), HasSubstr("--set: fleet.agvs"));
}

TEST_F(Scenarios, ALaterFaultIsTracedToItsKeyOrSection) {
  const Scenario read = scenario(kGenerated + "fleet:\n  agvs: 9\n");
  const auto located = [&](const char* key) {
    return refusal([&] { throw locate(read, SettingError(key, "no")); });
  };
  EXPECT_EQ(located("fleet.agvs"), "s.yaml:3: fleet.agvs: no");
  EXPECT_EQ(located("fleet.turn_s"), "s.yaml:2: fleet.turn_s: no");
  EXPECT_EQ(located("layout"), "s.yaml: layout: no");
}

TEST_F(Scenarios, YamlPastALimitIsRefused) {
  std::string aliases = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 12; ++level) {
    aliases += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", level,
                           level - 1);
  }
  EXPECT_THAT(refusal_of_scenario(aliases), HasSubstr("with aliases expanded"));
  EXPECT_THAT(refusal_of_scenario("a: &a [*a]"), HasSubstr("its own anchor"));
  EXPECT_THAT(refusal_of_scenario("a: " + std::string(9999, '[') + std::string(9999, ']')),
              HasSubstr("limit of 16"));
  EXPECT_THAT(refusal_of_scenario(std::string(1'100'000, '#')), HasSubstr("limit of 1 MiB"));
  std::string sweep;
  for (const char* key : {"seed", "replications", "fleet.agvs", "racks.bins", "layout.stations"}) {
    sweep += fmt::format("{}: [1, 2, 3, 4, 5, 6, 7], ", key);
  }
  EXPECT_THAT(refusal_of_scenario(kGenerated + "study: {sweep: {" + sweep + "}}"),
              HasSubstr("limit of 10000 points"));
}

TEST_F(Scenarios, TheStarterScenarioCountsShiftsByTheTimeOfDayIfOrdersHaveTimes) {
  const auto orders = write("o.csv", "order,sku,time\n1,x,2024-03-01 09:00\n2,y,2024-03-01 10:00\n");
  const auto clock_with = [&](const std::vector<std::string>& overrides) {
    return scenario(starter_scenario({orders}, folder_ / "s.yaml", overrides).text).simulation.shifts.clock;
  };
  EXPECT_EQ(clock_with({}), ShiftClock::kTimeOfDay);
  EXPECT_EQ(clock_with({"shifts.clock=run"}), ShiftClock::kRun);
}

TEST_F(Scenarios, TheStarterScenarioReadsTheSameOrdersAndKeepsItsOverrides) {
  const auto orders = write("in/May: #1.csv", "\"A\nB\",Item\n1,x\n2,y\n");
  const StarterScenario starter =
      starter_scenario({orders}, folder_ / "s.yaml", {"orders.columns.order=1", "stock={}"});
  EXPECT_EQ(starter.report.orders, 2);
  EXPECT_THAT(starter.text, HasSubstr("file: \"in/May: #1.csv\""));
  const Scenario read = scenario(starter.text);
  EXPECT_EQ(read.name, "May: #1");
  EXPECT_TRUE(read.simulation.stock.enabled);
  EXPECT_EQ(spelled(load_orders(read).book), "1: x*1 | 2: y*1");
}

}  // namespace
}  // namespace fishbone
