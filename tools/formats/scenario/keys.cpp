#include "tools/formats/scenario/keys.hpp"

#include <algorithm>
#include <charconv>

#include "tools/formats/floors/grid_files.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

ValueType<std::uint64_t> seed_type() {
  const std::string allowed = "a whole number from 0 to 2^64 - 1";
  return {allowed, R"({"type": "integer", "minimum": 0, "maximum": 18446744073709551615})",
          [=](const YamlValue& value) {
            std::uint64_t seed = 0;
            const char* last = value.text.data() + value.text.size();
            const auto [end, error] = std::from_chars(value.text.data(), last, seed);
            if (error != std::errc() || end != last) refuse_value(value, allowed);
            return seed;
          },
          [](std::uint64_t seed) { return YamlValue::plain(std::to_string(seed)); }};
}

ValueType<MapLegend> legend_type() {
  std::vector<std::string> words;
  words.reserve(kLegendWords.size());
  for (const LegendWord& known : kLegendWords) words.emplace_back(known.word);
  const ValueType<std::size_t> word = value_type::word(words);
  const std::string allowed = "a map from marks to words, each " + word.allowed;
  const auto read = [=](const YamlValue& value) {
    if (value.kind != YamlValue::Kind::kMap) refuse_value(value, allowed);
    MapLegend legend;
    for (const YamlValue& item : value.items) {
      if (!legend.emplace(trimmed(item.key), kLegendWords.at(word.read(item)).mark).second)
        throw ValueError(item, "the mark " + shown(item.key) + " is named twice");
    }
    return legend;
  };
  const auto write = [=](const MapLegend& legend) {
    YamlValue map{YamlValue::Kind::kMap};
    for (const auto& [mark, own] : legend) {
      map.items.push_back(
          word.write(std::ranges::find(kLegendWords, own, &LegendWord::mark) - kLegendWords.begin()));
      map.items.back().key = mark;
    }
    return map;
  };
  return {allowed, R"({"type": "object", "additionalProperties": )" + word.schema + "}", read, write};
}

void add_floor_keys(KeyTable& keys, Scenario& scenario) {
  using namespace value_type;
  LayoutSettings& layout = scenario.layout;
  keys.add("layout.type", layout.type, choice<LayoutType>({"fishbone", "traditional", "map", "flying_v"}),
           "The kind of floor. Naming a `map` makes that the default.");
  keys.add("layout.stations", layout.stations, whole(1, 500), "Picking stations. A map brings its own.");
  keys.add(
      "layout.station_line", layout.station_line, choice<StationLine>({"shared", "direct"}),
      "A fishbone's stations stand on the paper's U, which every trip drives whole, or on a road that racks "
      "join and leave near their stations.");
  const auto walls = distinct(list(choice<Wall>({"front", "right", "back", "left"}), 1, 4));
  keys.add("layout.station_walls", layout.station_walls, walls,
           "The walls that the picking stations are dealt out to, in turn.");
  keys.add("layout.refill_stations", layout.refill_stations, whole(0, 500),
           "Stations that only refill racks. With none, the pickers do. A map brings its own.");
  keys.add("layout.refill_walls", layout.refill_walls, walls, "The walls of the refill stations.");
  keys.add("layout.queue_places", layout.queue_places, whole(1, 100),
           "Racks a bay holds, up to and including the one being picked.");
  keys.add("layout.angle_deg", layout.angle_deg, number(10, 80),
           "The angle of the diagonal aisles of a fishbone or a flying V.");
  keys.add("layout.width_m", layout.width_m, optional(positive(2000)),
           "The width of the storage area. Not stated: sized to hold the racks.");
  keys.add("layout.depth_m", layout.depth_m, optional(positive(2000)),
           "The depth of the storage area. Not stated: sized to hold the racks.");
  keys.add("layout.pitch_m", layout.pitch_m, optional(number(0.1, 20)),
           "The side of a floor cell. Not stated: 1 m, or 0.1 m more than a larger rack or AGV.");
  keys.add("layout.block_length", layout.block_length, whole(1, 2000),
           "Slots from one cross aisle of the traditional layout to the next.");
  keys.add_path(
      "layout.map", scenario.map_file, path(),
      "Your own floor: a grid as text, CSV or xlsx, a benchmark `.map`, or an `.xinst` of RAWSim-O.");
  keys.add("layout.legend", scenario.map_legend, legend_type(),
           "What the marks of the map stand for, as in `{\"@\": slot, \"E\": station}`. The mark `\"\"` is a "
           "blank cell.");
  keys.add("layout.derived_queue_places", layout.derived_queue_places, whole(0, 100),
           "Aisle cells that become a queue for each station that the map draws without one.");

  RackSettings& racks = scenario.simulation.racks;
  keys.add("racks.bins", racks.bins, whole(1, limits::kBins),
           "Bins a rack. A bin holds one SKU. If this is not stated, a slotting file can set it.");
  keys.add("racks.bin_volume_l", racks.bin_volume_l, optional(positive(1e6)),
           "The usable space of a bin, in litres. With the sizes of `skus.file` it gives each SKU its units "
           "a bin.");
  keys.add("racks.copy_bins", racks.copy_bins, whole(0, limits::kBins),
           "Further bins a rack, which make room for copies of SKUs.");
  keys.add("racks.count", racks.count, optional(whole(1, 1'000'000)),
           "The racks that the site has. The bins that the SKUs leave free take copies. Not stated: as many "
           "as the SKUs need.");
  keys.add("racks.size_m", racks.size_m, number(0.1, 10), "The side of a rack.");
}

}  // namespace

KeyTable::KeyTable(Scenario& scenario) {
  using namespace value_type;
  add("name", scenario.name, text(), "Heads the results. Not stated: the name of the scenario file.");
  add("seed", scenario.seed, seed_type(), "One seed gives one result.");
  add("replications", scenario.replications, whole(1, 10'000), "Simulation runs for each method.");
  add("what_ifs", scenario.what_ifs, flag(),
      "Also measure what a little more of each resource would buy, and how sensitive a capacity answer is. "
      "A run needs two replications for that. A capacity search is several times quicker without.");
  add_floor_keys(*this, scenario);
  add_input_keys(*this, scenario.orders, scenario.skus);
  add_slotting_keys(*this, scenario.slotting, scenario.slotting_columns);
  add_simulation_keys(*this, scenario.simulation);
  add_study_keys(*this, scenario.study);
}

const Key* KeyTable::find(const std::string& path) const {
  const auto found = std::ranges::find(keys_, path, &Key::path);
  return found == keys_.end() ? nullptr : &*found;
}

bool KeyTable::is_section(const std::string& path) const {
  return std::ranges::any_of(keys_, [&](const Key& key) { return is_within(key.path, path); });
}

bool is_within(std::string_view path, std::string_view section) {
  return section.empty() || (path.starts_with(section) && path.substr(section.size()).starts_with('.'));
}

std::string section_of(const std::string& path) {
  const std::size_t dot = path.rfind('.');
  return dot == std::string::npos ? "" : path.substr(0, dot);
}

}  // namespace fishbone
