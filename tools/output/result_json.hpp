#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "optimizer/objective/objective.hpp"
#include "tools/analysis/performance.hpp"
#include "tools/analysis/site_size.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario.hpp"

// The parts that the summaries of runs and studies share; docs/output.md describes them.
namespace fishbone {

using Json = nlohmann::ordered_json;

inline constexpr int kOutputFormat = 1;

/// The fields that every summary.json begins with.
Json summary_head(std::string_view command, const Scenario& scenario, const InputReport& input);
/// Indented. Bytes that are not UTF-8, as in a file name, become replacement characters.
std::string summary_text(const Json& summary);

Json site_json(const SiteSize& site);
Json objective_json(const Objective& objective);
Json estimate_json(const std::optional<Estimate>& estimate);
Json difference_json(const std::optional<Estimate>& difference);
Json bottleneck_json(const Bottleneck& bottleneck);
Json trials_json(const std::vector<WhatIfResult>& trials);
/// The measures, `overloaded` and `warnings`.
Json replication_json(const ReplicationFigures& run);
/// Adds `simulated`, `overloaded`, `cycle_times_valid` and `bottleneck`.
void add_performance(Json& method, const Performance& performance);

/// Returns null for a figure that is missing.
Json or_null(std::optional<double> value);
Json or_null(std::optional<int> value);

}  // namespace fishbone
