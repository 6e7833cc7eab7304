#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "optimizer/lower_bound.hpp"
#include "tools/run/appraisal.hpp"
#include "tools/run/methods.hpp"
#include "tools/run/validation.hpp"
#include "tools/run/work_list.hpp"

namespace fishbone {

/// Announces a stage of the work by name, and gives what to tell its progress to.
using Stages = std::function<Progress(const std::string&)>;

struct MethodResult {
  std::string name;
  Slotted slotted;
  Appraisal history;
  Appraisal holdout;
  std::vector<WorkListPoint> work_list_curve;
  double optimize_cpu_s = 0;
  /// None where nothing was replayed.
  std::vector<RunFigures> runs;
  Validation validation;
};

/// The slottings of one scenario, side by side.
struct Comparison {
  std::vector<MethodResult> methods;
  /// An index into `methods`.
  std::size_t baseline = 0;
  LowerBound history_bound;
  LowerBound holdout_bound;

  bool has_holdout() const { return methods.front().holdout.total.orders > 0; }
  bool was_replayed() const { return !methods.front().runs.empty(); }
};

struct ComparisonRequest {
  std::vector<std::string> methods;
  bool replay = true;
  bool trace = false;
  int jobs = 1;
  /// Gets floor.json and a folder for each method.
  std::filesystem::path folder;
};

/// Makes each method's slotting and replays it, each replication in a worker process.
Comparison compare_methods(const Scenario& scenario, const Inputs& inputs, const Floor& floor,
                           const ComparisonRequest& request, const Stages& stages);

}  // namespace fishbone
