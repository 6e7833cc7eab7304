#include "tools/run/comparison.hpp"

#include <fmt/core.h>

#include "tools/formats/csv_writer.hpp"
#include "tools/run/drawing_files.hpp"
#include "tools/run/files.hpp"
#include "tools/run/replicate.hpp"
#include "tools/run/result_json.hpp"
#include "tools/run/wording.hpp"
#include "tools/run/workers.hpp"

namespace fishbone {
namespace {

void write_convergence(std::ostream& out, const std::vector<ConvergencePoint>& points) {
  CsvWriter csv(out);
  csv.row({"iteration", "current_m", "best_m"});
  for (const ConvergencePoint& point : points) {
    csv.number(point.iteration).number(point.current.metres()).number(point.best.metres()).end_row();
  }
}

void save_slotted(const std::filesystem::path& folder, const Slotted& slotted, const Catalogue& catalogue,
                  const Floor& floor) {
  std::filesystem::create_directory(folder);
  save_file(folder / "slotting.csv",
            [&](std::ostream& out) { write_slotting(out, slotted.slotting, catalogue, floor); });
  if (!slotted.convergence.empty()) {
    save_file(folder / "convergence.csv",
              [&](std::ostream& out) { write_convergence(out, slotted.convergence); });
  }
  if (slotted.work_list) {
    save_file(folder / "relocations.csv",
              [&](std::ostream& out) { write_work_list(out, *slotted.work_list, catalogue, floor); });
  }
}

MethodResult slot_and_appraise(const std::string& name, const Scenario& scenario, const Inputs& inputs,
                               const Distances& distances, int threads, const Progress& progress) {
  const OrderBook& book = inputs.book;
  const int wave_size = scenario.simulation.control.wave_size;
  const double start = process_cpu_seconds();
  MethodResult method{name, make_slotting(name, scenario, inputs, distances, threads, progress)};
  method.optimize_cpu_s = process_cpu_seconds() - start;
  method.history = appraise(method.slotted.slotting, book.catalogue, book.history(), distances, wave_size);
  method.holdout = appraise(method.slotted.slotting, book.catalogue, book.holdout(), distances, wave_size);
  if (method.slotted.work_list) {
    method.work_list_curve = work_list_curve(
        *method.slotted.work_list, make_slotting(kCurrentMethod, scenario, inputs, distances, 1, {}).slotting,
        book, distances, wave_size);
  }
  return method;
}

/// Whether each SKU is on one rack, in all the bins it needs. A site's own slotting need not be.
bool keeps_skus_whole(const Slotting& slotting, const Catalogue& catalogue) {
  IdVector<SkuId, RackId> rack_of(catalogue.size());
  for (const RackId rack : slotting.racks.ids()) {
    const std::vector<SkuId>& bins = slotting.racks[rack].bins;
    for (const SkuId sku : bins) {
      if (rack_of[sku] == rack) continue;
      if (rack_of[sku].valid() || std::ranges::count(bins, sku) < catalogue[sku].bins) return false;
      rack_of[sku] = rack;
    }
  }
  return true;
}

/// The bound must hold for every slotting beside it, so it allows copies, on racks of the same size, if any
/// has them.
RackSettings racks_for_bound(const std::vector<MethodResult>& methods, const Catalogue& catalogue,
                             const RackSettings& racks) {
  const bool all_whole = std::ranges::all_of(methods, [&](const MethodResult& method) {
    return keeps_skus_whole(method.slotted.slotting, catalogue);
  });
  return all_whole ? racks : RackSettings{racks.bins - 1, racks.copy_bins + 1, racks.size_m};
}

WorkerJob replay_job(const std::string& method, const Replication& replication,
                     const ComparisonRequest& request) {
  return {fmt::format("{}, replication {}", method, replication.number),
          [&method, replication, &request](const Progress& progress) {
            return encode_figures(
                replication.number == 0
                    ? replicate_in_detail(replication, request.folder / method, request.trace, progress)
                    : replicate(replication, progress));
          }};
}

void replay_methods(std::vector<MethodResult>& methods, const Scenario& scenario, const OrderBook& book,
                    const Distances& distances, const ComparisonRequest& request, const Stages& stages) {
  std::vector<WorkerJob> jobs;
  for (const MethodResult& method : methods) {
    Replication replication{distances,           book.catalogue, book.replayed(), method.slotted.slotting,
                            scenario.simulation, scenario.seed};
    for (; std::cmp_less(replication.number, scenario.replications); ++replication.number) {
      jobs.push_back(replay_job(method.name, replication, request));
    }
  }
  const std::vector<std::string> answers =
      run_in_workers(jobs, request.jobs, stages("Replaying " + counted(jobs.size(), "run")));
  for (std::size_t job = 0; job < answers.size(); ++job) {
    methods[job / scenario.replications].runs.push_back(decode_figures(answers[job]));
  }
  for (MethodResult& method : methods) {
    const Appraisal& predicted = book.holdout().empty() ? method.history : method.holdout;
    method.validation =
        validate_replay(predicted.total, book.replayed(), method.runs, scenario.simulation.control.mode);
  }
}

}  // namespace

Comparison compare_methods(const Scenario& scenario, const Inputs& inputs, const Floor& floor,
                           const ComparisonRequest& request, const Stages& stages) {
  const OrderBook& book = inputs.book;
  const Distances distances(floor);
  Comparison comparison{.baseline = baseline_among(request.methods)};
  save_text(request.folder / "floor.json", floor_json_text(floor));
  for (const std::string& name : request.methods) {
    comparison.methods.push_back(
        slot_and_appraise(name, scenario, inputs, distances, request.jobs, stages("Slotting by " + name)));
    save_slotted(request.folder / name, comparison.methods.back().slotted, book.catalogue, floor);
  }
  const RackSettings racks = racks_for_bound(comparison.methods, book.catalogue, scenario.simulation.racks);
  const int wave_size = scenario.simulation.control.wave_size;
  comparison.history_bound = lower_bound(book.catalogue, book.history(), distances, racks, wave_size);
  comparison.holdout_bound = lower_bound(book.catalogue, book.holdout(), distances, racks, wave_size);
  if (request.replay) replay_methods(comparison.methods, scenario, book, distances, request, stages);
  return comparison;
}

}  // namespace fishbone
