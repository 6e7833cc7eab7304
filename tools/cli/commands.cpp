#include "tools/cli/commands.hpp"

#include <fmt/core.h>

#include "sim/engine/simulation.hpp"
#include "tools/cli/console.hpp"
#include "tools/formats/starter_scenario.hpp"
#include "tools/report/report.hpp"
#include "tools/run/comparison_summary.hpp"
#include "tools/run/comparison_text.hpp"
#include "tools/run/idle_keys.hpp"
#include "tools/run/results_folder.hpp"
#include "tools/run/wording.hpp"
#include "tools/study/study.hpp"
#include "tools/study/study_files.hpp"
#include "tools/study/study_text.hpp"

namespace fishbone {
namespace {

namespace fs = std::filesystem;

Scenario scenario_of(const Options& options) {
  if (options.subject == kDefaultScenario && !fs::exists(options.subject)) {
    throw InputError(fmt::format(
        "there is no {} here; name a scenario, or write one with fishbone init ORDERS", kDefaultScenario));
  }
  return load_scenario(options.subject, options.overrides);
}

void publish_with_report(ResultsFolder& results, const fs::path& input, const std::string& text,
                         const Options& options, Console& console) {
  write_report(results.draft());
  console.warn(results.publish(input));
  console.print(fmt::format("{}\nReport: {}\n", text, (options.out / "report.html").string()));
}

void compare_command(const Options& options, const Scenario& scenario, Console& console) {
  const Inputs inputs = load_inputs(scenario, options.slotting);
  console.warn(inputs.report.warnings);
  const Floor floor = floor_for(scenario, inputs);
  const bool replay = options.command != "optimize";
  if (replay) check_simulation(floor, inputs.book.replayed(), scenario.simulation);

  ResultsFolder results(options.out);
  const ComparisonRequest request{
      options.slotting.empty() ? methods_of(scenario) : std::vector{std::string(kGivenMethod)}, replay,
      options.trace, options.jobs, results.draft()};
  const Comparison comparison = compare_methods(scenario, inputs, floor, request, console.stages());
  save_text(results.draft() / "summary.json",
            comparison_summary(options.command, comparison, scenario, inputs.report));
  publish_with_report(results,
                      options.slotting.empty() ? fs::path(scenario.slotting.current) : options.slotting,
                      comparison_text(comparison, scenario, inputs.report, floor), options, console);
}

void check_command(const Options& options, const Scenario& scenario, Console& console) {
  const Inputs inputs = load_inputs(scenario);
  console.warn(inputs.report.warnings);
  if (!scenario.study.is_asked()) console.warn(idle_key_notes(scenario));
  console.print(describe(inputs.report));
  const Floor floor = floor_for(scenario, inputs);
  check_simulation(floor, inputs.book.replayed(), scenario.simulation);
  std::string text = describe_site(floor, scenario.simulation);
  if (scenario.study.is_asked()) {
    const Study study(scenario, options.overrides);
    text += fmt::format("The study has {}.\n",
                        counted(study.pieces(), scenario.study.capacity.has_target() ? "question" : "run"));
  }
  console.print(fmt::format("\n{}{} is valid.\n", text, options.subject.string()));
}

void submit_study(const Options& options, const Study& study, Console& console) {
  const fs::path logs = fs::absolute(bookkeeping_folder(options.out) / "slurm");
  fs::create_directory(logs);
  std::vector<std::string> command{fs::read_symlink("/proc/self/exe"), "study", fs::absolute(options.subject),
                                   "--out", fs::absolute(options.out)};
  for (const std::string& setting : options.overrides) command.insert(command.end(), {"--set", setting});
  const SlurmSubmission jobs = submit_to_slurm(command, study.pieces(), logs, options.slurm.value());
  if (jobs.tasks > 0) {
    console.print(
        fmt::format("Submitted array job {} with {}.\n", jobs.array_job, counted(jobs.tasks, "task")));
  }
  console.print(fmt::format("Submitted merge job {}, which writes the results to {}.\nLogs: {}\n",
                            jobs.merge_job, options.out.string(), logs.string()));
}

void study_command(const Options& options, const Scenario& scenario, Console& console) {
  Study study(scenario, options.overrides);
  console.warn(study.input().warnings);
  if (options.slurm) return submit_study(options, study, console);
  Laboratory lab(Store(options.out), options.jobs);
  if (options.shard) {
    study.run_shard(*options.shard, lab, console.stages());
    console.inform(lab.account());
    console.print(
        fmt::format("Shard {} of {} is stored. Once all are, the same command without --shard merges them.\n",
                    options.shard->number, options.shard->count));
    return;
  }
  const StudyResult result = study.finish(lab, console.stages());
  console.inform(lab.account());
  ResultsFolder results(options.out);
  save_study(results.draft(), result, scenario, study.input());
  publish_with_report(results, scenario.slotting.current, study_text(result, scenario), options, console);
}

void init_command(const Options& options, Console& console) {
  const auto refuse_to_overwrite = [] {
    if (fs::exists(fs::symlink_status(kDefaultScenario))) {
      throw InputError(
          fmt::format("{} exists already; move it, or work in another folder", kDefaultScenario));
    }
  };
  refuse_to_overwrite();
  const StarterScenario starter = starter_scenario(options.subject, kDefaultScenario, options.overrides);
  refuse_to_overwrite();  // reading the orders may have taken a while
  save_atomically(kDefaultScenario, starter.text);
  console.warn(starter.report.warnings);
  console.print(
      fmt::format("{}\nWrote {}. Next: fishbone run\n", describe(starter.report), kDefaultScenario));
}

}  // namespace

void carry_out(const Options& options) {
  Console console(options.quiet);
  if (!options.answer.empty()) return console.print(options.answer);
  if (options.trace && options.command != "run" && options.command != "simulate") {
    console.warn({"--trace has an effect only with run and simulate."});
  }
  if (options.command == "init") return init_command(options, console);
  if (options.command == "report") {
    write_report(options.subject);
    return console.print(fmt::format("Report: {}\n", (options.subject / "report.html").string()));
  }
  const Scenario scenario = scenario_of(options);
  const auto command = options.command == "check"   ? check_command
                       : options.command == "study" ? study_command
                                                    : compare_command;
  blaming(scenario, [&] { command(options, scenario, console); });
}

}  // namespace fishbone
