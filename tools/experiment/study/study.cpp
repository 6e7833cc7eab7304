#include "tools/experiment/study.hpp"

#include <cstdlib>

#include "tools/experiment/study/study_plan.hpp"
#include "tools/experiment/workers/files.hpp"
#include "tools/formats/scenario/idle_keys.hpp"

namespace fishbone {
namespace {

/// A Slurm job gets the digest of the study that was submitted in this variable.
constexpr const char* kDigestVariable = "FISHBONE_STUDY_DIGEST";

void refuse_if_changed_since_submission(const StudyPlan& plan) {
  const char* submitted = std::getenv(kDigestVariable);
  if (submitted == nullptr || plan.digest() == submitted) return;
  throw InputError(plan.scenario().file.string() +
                   ": the scenario or a file that it names has changed since this job was submitted, so "
                   "nothing was computed or "
                   "published. Submit the study again; work that is stored and still fits will be used");
}

/// Plans the study, and returns what `work` makes of the plan.
template <class Work>
auto with_plan(const Scenario& scenario, const CallOptions& options, const Work& work) {
  return library_call(scenario, [&](const Scenario& checked) {
    StudyPlan plan(checked, options.registry);
    refuse_if_changed_since_submission(plan);
    if (options.on_input) options.on_input(plan.input());
    return work(plan);
  });
}

}  // namespace

StudyResult run_study(const Scenario& scenario, const CallOptions& options,
                      const std::filesystem::path& resume_in) {
  return with_plan(scenario, options, [&](StudyPlan& plan) {
    TrialRunner runner(Store(resume_in), options);
    StudyResult result = plan.finish(runner);
    result.scenario = plan.scenario();
    result.input = plan.input();
    result.work = runner.work_done();
    return result;
  });
}

WorkDone run_study_shard(const Scenario& scenario, Shard shard, const std::filesystem::path& out,
                         const CallOptions& options) {
  if (out.empty()) throw InputError("a shard needs an output folder to store its work in");
  if (shard.number < 1 || shard.number > shard.count) throw InputError("shards count from 1 to their number");
  return with_plan(scenario, options, [&](StudyPlan& plan) {
    TrialRunner runner(Store(out), options);
    plan.run_shard(shard, runner);
    return runner.work_done();
  });
}

SlurmSubmission submit_study(const Scenario& scenario, const std::vector<std::string>& command,
                             const std::filesystem::path& out, const SlurmOptions& slurm,
                             const CallOptions& options) {
  return with_plan(scenario, options, [&](const StudyPlan& plan) {
    const std::filesystem::path logs = std::filesystem::absolute(bookkeeping_folder(out) / "slurm");
    std::filesystem::create_directory(logs);
    // Without the shell between them, env would take a program with = in its path for another variable.
    std::vector<std::string> guarded{"env", kDigestVariable + ("=" + plan.digest()), "sh", "-c",
                                     R"(exec "$0" "$@")"};
    guarded.insert(guarded.end(), command.begin(), command.end());
    return submit_to_slurm(guarded, plan.pieces(), logs, slurm);
  });
}

CheckResult check_scenario(const Scenario& given, const CallOptions& options) {
  return library_call(given, [&](const Scenario& scenario) {
    PointMaker maker(options.registry);
    const StudyPoint point = only_point(scenario, maker, options);
    CheckResult result{point.inputs->report, point.floor()};
    result.idle_keys = idle_key_notes(scenario);
    if (!scenario.study.is_asked()) return result;
    const StudyPlan plan(scenario, options.registry);
    result.study_pieces = plan.pieces();
    // A sweep may give a key the effect that it lacks without.
    std::vector<const Scenario*> all = plan.swept_scenarios();
    all.insert(all.begin(), &scenario);
    result.idle_keys = notes_idle_in_all(all);
    return result;
  });
}

}  // namespace fishbone
