#include "tools/report/saved_method.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <numeric>
#include <sstream>

#include "tools/formats/slotting_csv.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kDetailsShape = R"({
  "rack_visits": ["number"], "cells": [["number", "number", "number", "number"]],
  "station_use": {"step_s": "number", "shares": [["number"]]},
  "cycle_times": {"bin_s": "number", "counts": ["number"]},
  "replay": {"from_s?": "number", "until_s": "number", "events": ["string"],
             "agvs": [[["number", "number", "number", "number", "number", "number"]]]}})";

SavedJson read_racks(const std::filesystem::path& file, std::size_t slots) {
  std::map<std::size_t, SavedJson> racks;
  for (const SlottingFile::Bin& bin : read_slotting_file(file, SkuCase::kKeep).bins) {
    std::size_t id = 0;
    if (!(std::istringstream(bin.rack) >> id) || bin.slot.index() >= slots) {
      refuse_damaged(file, fmt::format("line {} does not name a rack and a slot of floor.json", bin.line));
    }
    SavedJson& rack = racks[id];
    if (rack.is_null()) rack = {{"id", id}, {"slot", bin.slot.index()}, {"visits", 0}};
    rack["skus"].push_back(bin.sku);
  }
  SavedJson list = SavedJson::array();
  for (auto& [id, rack] : racks) list.push_back(std::move(rack));
  return list;
}

/// Pairs of iteration and best distance, thinned to what a chart can show.
SavedJson read_convergence(const std::filesystem::path& file) {
  SavedJson curve = SavedJson::array();
  std::ifstream in(file);
  std::string line;
  if (!in) return curve;
  if (!std::getline(in, line) || !line.starts_with("iteration,current_m,best_m"))
    refuse_damaged(file, "line 1 is not its header");
  std::vector<std::array<double, 2>> points;
  while (std::getline(in, line)) {
    std::ranges::replace(line, ',', ' ');
    double current = 0;
    auto& [iteration, best] = points.emplace_back();
    if (!(std::istringstream(line) >> iteration >> current >> best)) {
      refuse_damaged(file, fmt::format("line {} is not three numbers", points.size() + 1));
    }
  }
  constexpr std::size_t kMostPoints = 500;
  const std::size_t stride = points.size() / kMostPoints + 1;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i % stride == 0 || i + 1 == points.size()) curve.push_back(points[i]);
  }
  return curve;
}

void add_details(const std::filesystem::path& file, SavedJson& method) {
  SavedJson details = read_saved_json(file);
  check_shape(details, kDetailsShape, file);
  std::size_t visited = 0;
  for (SavedJson& rack : method["racks"]) {
    if (rack["id"] >= details["rack_visits"].size())
      refuse_damaged(file, "it has fewer racks than slotting.csv");
    rack["visits"] = details["rack_visits"][rack["id"].get<std::size_t>()];
    visited += rack["visits"] > 0 ? 1 : 0;
  }
  if (visited < static_cast<std::size_t>(std::ranges::count_if(
                    details["rack_visits"], [](const SavedJson& visits) { return visits > 0; }))) {
    refuse_damaged(file.parent_path() / "slotting.csv", "it lacks racks that details.json has visits for");
  }
  if (std::ranges::any_of(details["replay"]["agvs"], &SavedJson::empty))
    refuse_damaged(file, "an AGV has no rows in the replay");
  for (const char* key : {"cells", "station_use", "cycle_times", "replay"})
    method[key] = std::move(details[key]);
}

}  // namespace

SavedJson read_method(const std::filesystem::path& folder, const std::string& name, bool simulated,
                      std::size_t slots) {
  SavedJson method = {{"name", name},
                      {"racks", read_racks(folder / name / "slotting.csv", slots)},
                      {"convergence", read_convergence(folder / name / "convergence.csv")}};
  if (simulated) add_details(folder / name / "details.json", method);
  return method;
}

void halve_replay(SavedJson& method) {
  if (!method.contains("replay")) return;
  const SavedJson from_s = method["replay"]["from_s"];
  const double until_s =
      std::midpoint(from_s.is_number() ? from_s.get<double>() : 0, method["replay"]["until_s"].get<double>());
  method["replay"]["until_s"] = until_s;
  for (SavedJson& rows : method["replay"]["agvs"]) {
    // An AGV under way needs the one row after the end.
    const auto after =
        std::find_if(rows.begin(), rows.end(), [&](const SavedJson& row) { return row[0] > until_s; });
    if (after != rows.end()) rows.erase(after + 1, rows.end());
  }
}

}  // namespace fishbone
