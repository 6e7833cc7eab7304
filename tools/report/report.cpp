#include "tools/report/report.hpp"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "tools/experiment/workers/files.hpp"
#include "tools/output/results_folder.hpp"
#include "tools/report/floor_drawing.hpp"
#include "tools/report/page_template.hpp"
#include "tools/report/saved_method.hpp"
#include "tools/report/saved_summary.hpp"

namespace fishbone {
namespace {

SavedJson page_floor(const FloorDrawing& floor) {
  const auto place = [](Point at) { return SavedJson{{"x", at.x}, {"y", at.y}}; };
  const auto places = [&](const std::vector<Point>& points) {
    SavedJson list = SavedJson::array();
    for (const Point at : points) list.push_back(place(at));
    return list;
  };
  SavedJson slots = SavedJson::array();
  for (const Slot& slot : floor.slots) {
    slots.push_back({{"x", slot.at.x},
                     {"y", slot.at.y},
                     {"zone", slot.zone},
                     {"aisle", slot.aisle},
                     {"position", slot.position}});
  }
  return {{"pitch_m", floor.pitch_m},
          {"rack_m", floor.rack_m},
          {"bounds", floor.bounds},
          {"slots", std::move(slots)},
          {"roads", floor.roads},
          {"arrows", floor.arrows},
          {"pickers", places(floor.pickers)},
          {"refillers", places(floor.refillers)},
          {"chargers", places(floor.chargers)},
          {"home", place(floor.home)}};
}

/// What the page needs of the table of measures.
SavedJson page_names() {
  SavedJson names;
  for (const MeasureInfo& measure : kMeasures) {
    SavedJson& entry = names["measures"][measure.name];
    entry["label"] = measure.label;
    entry["unit"] = measure.unit;
    entry["kind"] = kind_name(measure.kind);
    entry["decimals"] = measure.decimals;
    entry["main"] = measure.prominence == Prominence::kMain;
  }
  return names;
}

/// On one colour scale, so that they can stand side by side.
void add_floor_svgs(const FloorDrawing& floor, const SavedJson& methods,
                    std::map<std::filesystem::path, std::string>& files) {
  files["floor.svg"] = floor_svg(floor);
  double most = 0;
  for (const SavedJson& method : methods) {
    for (const SavedJson& rack : method["racks"]) most = std::max(most, rack["visits"].get<double>());
  }
  for (const SavedJson& method : methods) {
    std::vector<DrawnRack> racks;
    for (const SavedJson& rack : method["racks"]) {
      racks.push_back(
          {SlotId(rack["slot"].get<std::size_t>()), most > 0 ? rack["visits"].get<double>() / most : 0});
    }
    const std::string name = method["name"];
    files[std::filesystem::path(name) / "floor.svg"] = floor_svg(
        floor, racks,
        most > 0 ? fmt::format("{}: racks by visits, from 0 (pale) to {:.0f} (dark)", name, most) : name);
  }
}

std::string page_with(const SavedJson& results) {
  constexpr std::string_view kMark = "@RESULTS@";
  const std::string_view page = page_template();
  const std::size_t mark = page.find(kMark);
  std::string html(page.substr(0, mark));
  // Without "<", no text in the results can end their script element or open a comment.
  for (const char letter : results.dump(-1, ' ', false, SavedJson::error_handler_t::replace)) {
    if (letter == '<') {
      html += "\\u003c";
    } else {
      html += letter;
    }
  }
  return html.append(page.substr(mark + kMark.size()));
}

/// Shortens the replays while that can bring the page under its limit.
std::string page_within_limit(SavedJson& results) {
  constexpr std::size_t kMostBytes = 9'900'000;
  constexpr int kMostHalvings = 4;
  std::string html = page_with(results);
  for (int i = 0; i < kMostHalvings && html.size() > kMostBytes; ++i) {
    for (SavedJson& method : results["methods"]) halve_replay(method);
    html = page_with(results);
  }
  return html;
}

}  // namespace

void write_report(const std::filesystem::path& results_folder, const CallOptions& options) try {
  // Without its turn, this could put a report of the old results beside new ones. A draft is ours alone.
  const bool is_shared = std::filesystem::exists(results_folder / ".fishbone");
  const std::unique_ptr<Claim> turn(is_shared ? new Claim(claim_to_publish(results_folder)) : nullptr);
  if (turn) turn->take(options.on_wait);
  const SavedJson summary = read_summary(results_folder);
  SavedJson results = {{"summary", summary}, {"names", page_names()}, {"methods", SavedJson::array()}};
  std::map<std::filesystem::path, std::string> files;
  if (summary["command"] != "study") {
    const FloorDrawing floor = read_floor_drawing(results_folder, summary["scenario"]["racks"]["size_m"]);
    for (const auto& [name, method] : summary["methods"].items()) {
      results["methods"].push_back(
          read_method(results_folder, name, method["replications"] > 0, floor.slots.size()));
    }
    results["floor"] = page_floor(floor);
    add_floor_svgs(floor, results["methods"], files);
  } else if (const SavedJson design = summary["study"].value("design", SavedJson()); design.is_object()) {
    const FloorDrawing floor = read_floor_drawing(results_folder, design.at("rack_size_m"));
    results["floor"] = page_floor(floor);
    files["floor.svg"] = floor_svg(floor);
  }
  files["report.html"] = page_within_limit(results);
  for (const auto& [name, content] : files) save_atomically(results_folder / name, content);
} catch (const std::exception&) {
  rethrow_typed();
}

}  // namespace fishbone
