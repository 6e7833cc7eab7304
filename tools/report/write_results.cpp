#include "tools/report/report.hpp"

#include "tools/experiment/workers/files.hpp"
#include "tools/output/drawing_files.hpp"
#include "tools/output/results_folder.hpp"
#include "tools/output/run_files.hpp"
#include "tools/output/study_files.hpp"
#include "tools/report/floor_drawing.hpp"

namespace fishbone {
namespace {

/// `inputs` are the scenario and any slotting file that the results were made from.
std::vector<std::string> publish_with_report(
    const std::filesystem::path& folder, const ResultsFolder::Paths& inputs, const CallOptions& options,
    const std::function<void(const std::filesystem::path&)>& save) try {
  if (folder.empty()) throw InputError("the output folder has no name");
  ResultsFolder results(folder, options.on_wait);
  save(results.draft());
  write_report(results.draft(), options);
  return results.publish(inputs);
} catch (const std::exception&) {
  rethrow_typed();
}

}  // namespace

void check_results_folder(const std::filesystem::path& folder) {
  check_output_folder(folder);
}

std::vector<std::string> write_results(const RunResult& run, const std::filesystem::path& folder, Trace trace,
                                       const CallOptions& options) {
  const std::filesystem::path& input =
      run.given_slotting.empty() ? run.scenario.slotting.file_to_read() : run.given_slotting;
  return publish_with_report(folder, {run.scenario.file, input}, options,
                             [&](const std::filesystem::path& draft) {
                               save_run(draft, run);
                               if (trace == Trace::kOn && run.was_replayed())
                                 save_traces(draft, run, options);
                             });
}

std::vector<std::string> write_results(const StudyResult& study, const std::filesystem::path& folder,
                                       const CallOptions& options) {
  return publish_with_report(folder, {study.scenario.file, study.scenario.slotting.file_to_read()}, options,
                             [&](const std::filesystem::path& draft) { save_study(draft, study); });
}

DrawnFloor write_floor(const Floor& floor, double rack_m, const std::filesystem::path& folder,
                       const CallOptions& options) try {
  if (folder.empty()) throw InputError("the output folder has no name");
  for (std::filesystem::path out = folder;; out /= "check") {
    ResultsFolder results(out, options.on_wait);
    save_text(results.draft() / "floor.json", floor_json_text(floor));
    save_text(results.draft() / "floor.svg",
              floor_with_bays_svg(read_floor_drawing(results.draft(), rack_m)));
    if (auto warnings = results.publish_unless_results()) return {out / "floor.svg", std::move(*warnings)};
  }
} catch (const std::exception&) {
  rethrow_typed();
}

}  // namespace fishbone
