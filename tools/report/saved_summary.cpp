#include "tools/report/saved_summary.hpp"

#include <nlohmann/json.hpp>

namespace fishbone {
namespace {

const std::string kEstimateShape = R"({"mean": "number?", "low": "number?", "high": "number?"})";
const std::string kEstimatesShape = R"({"*": )" + kEstimateShape + "}";
const std::string kBottleneckShape = R"({"name": "string", "text": "string"})";
const std::string kObjectiveShape = R"({"orders": "number", "rack_moves": "number", "distance_m": "number",
    "slot_to_line_m": "number", "on_line_m": "number", "empty_m": "number"})";
const std::string kSavingsShape =
    R"({"rack_moves?": )" + kEstimateShape + R"(, "distance_m?": )" + kEstimateShape + "}";

const std::string kCommonShape = R"({
  "command": "string", "version": "string", "notes": ["string"],
  "headline?": {"decision": "string", "reasons": ["string"], "cautions": ["string"], "assumptions?": ["string"],
                "tables": [{"title": "string", "text_columns": "number", "rows": [["string"]]}]},
  "scenario": {"name": "string", "seed": "number", "racks": {"size_m": "number"}, "control": {"mode": "string"}},
  "input": {"rows": "number", "orders": "number", "skus": "number", "lines": "number",
            "history_orders": "number", "holdout_orders": "number", "skipped": {"*": "number"},
            "detected": {"*": "string"}, "warnings": ["string"],
            "profile?": {"one_line_share": "number", "a_skus": "number", "a_and_b_skus": "number",
                         "order_sizes": [{"lines": "number", "orders": "number"}],
                         "abc": [{"skus": "number", "lines": "number"}],
                         "days?": [{"start": "string", "orders": "number", "lines": "number"}],
                         "peak_day?": {"start": "string", "orders": "number", "lines": "number"},
                         "peak_hour?": {"start": "string", "orders": "number", "lines": "number"},
                         "lines_by_hour?": ["number"]}}})";

const std::string kRunShape = R"({
  "replayed": "string", "baseline": "string",
  "methods": {"*": {
    "analytic": {"history": )" +
                              kObjectiveShape + R"(, "holdout": )" + kObjectiveShape + R"(, "replayed?": )" +
                              kObjectiveShape + R"(},
    "replications": ["object"], "simulated": )" +
                              kEstimatesShape + R"(,
    "work_list?": [{"relocations": "number", "history": {"*": "number"}, "holdout": {"*": "number"},
                    "forecast?": {"*": "number?"}}],
    "bottleneck?": )" + kBottleneckShape +
                              R"(,
    "forecast?": {"rack_moves": "number", "station_visits": "number", "distance_m": "number", "orders_per_hour": "number?"},
    "validation?": {"rack_moves": {"*": "number"}, "distance_m": {"*": "number"},
                    "forecast?": {"rack_moves": {"*": "number"}, "station_visits": {"*": "number"},
                                  "distance_m": {"*": "number"}, "orders_per_hour?": {"*": "number"}}}}},
  "comparisons": [{"method": "string", "baseline": "string", "text": ["string"], "measured?": )" +
                              kSavingsShape + R"(,
                   "analytic": {"history?": )" +
                              kSavingsShape + R"(, "holdout?": )" + kSavingsShape + "}}]}";

const std::string kStudyShape = R"({"study": {
  "keys": ["string"],
  "points": [{"values": "object",
              "methods": {"*": {"replications": "number", "simulated": )" +
                                kEstimatesShape + R"(,
                                "overloaded": "boolean", "bottleneck": )" +
                                kBottleneckShape + R"(}}}],
  "capacity?": {"target": {"*": "number?"}, "explained?": "number", "recommended?": "number",
                "answers": [{"values": "object", "method": "string", "met": "boolean", "agvs": "number?",
                             "stations": "number?", "point": "number?", "text": ["string"],
                             "by_day?": [{"date": "string", "orders": "number", "on_time_share": "number?", "met": "boolean"}],
                             "worst_day?": {"date": "string", "from_h": "number", "until_h": "number",
                                            "arrived": ["number"], "done": ["number"]},
                             "trials?": [{"text": "string", "gain_orders_per_hour": )" +
                                kEstimateShape + R"(}]}]},
  "design?": {"rack_size_m": "number"},
  "best?": {"text": ["string"]}}})";

void check_methods(SavedJson& summary, const std::filesystem::path& file) {
  SavedJson& methods = summary["methods"];
  if (!methods.contains(summary["baseline"].get<std::string>()))
    refuse_damaged(file, "the baseline is not among the methods");
  if (summary["replayed"] != "history" && summary["replayed"] != "holdout" && summary["replayed"] != "all")
    refuse_damaged(file, "the field /replayed is not history, holdout or all");
  for (const auto& [name, method] : methods.items()) {
    // It names a folder that is read and written.
    if (name.empty() ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_0123456789") != std::string::npos) {
      refuse_damaged(file, "\"" + name + "\" is not the name of a method");
    }
    // The page needs only their number, and must not grow with it.
    method["replications"] = method["replications"].size();
  }
}

}  // namespace

SavedJson read_summary(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / "summary.json";
  SavedJson summary = read_saved_json(file);
  check_shape(summary, kCommonShape, file);
  if (summary["command"] == "study") {
    check_shape(summary, kStudyShape, file);
    if (summary["study"]["points"].empty()) refuse_damaged(file, "the study has no points");
  } else {
    check_shape(summary, kRunShape, file);
    check_methods(summary, file);
  }
  return summary;
}

}  // namespace fishbone
