#include <fmt/format.h>

#include "tools/output/headline.hpp"
#include "tools/output/output.hpp"

namespace fishbone {

std::string result_text(const StudyResult& study) {
  std::size_t runs = 0;
  for (const PointResult& point : study.points) {
    for (const StudyEntry& entry : point.entries) runs += entry.performance.replications.size();
  }
  const Headline headline(study);
  // The replays of a file's days are not among a point's replications.
  const bool is_on_file = !study.answers.empty() && study.answers.front().file;
  return fmt::format("{}: {}{}\n{}{}", study.scenario.name, counted(study.points.size(), "point"),
                     is_on_file ? "" : ", " + counted(runs, "run"), headline.text(),
                     study.answers.empty() ? "" : headline.assumptions_text());
}

std::string result_text(const WorkDone& work) {
  return fmt::format("Computed {} and {}; found {} in the store.\n",
                     counted(work.slottings_computed, "slotting"), counted(work.runs_computed, "run"),
                     counted(work.runs_found, "run"));
}

std::string result_text(const SlurmSubmission& jobs, const std::filesystem::path& out) {
  const std::string array =
      fmt::format("Submitted array job {} with {}.\n", jobs.array_job, counted(jobs.tasks, "task"));
  return fmt::format("{}Submitted merge job {}, which writes the results to {}.\nLogs: {}\n",
                     jobs.tasks > 0 ? array : "", jobs.merge_job, out.string(), jobs.logs.string());
}

}  // namespace fishbone
