#include "tools/cli/commands.hpp"

#include <fmt/format.h>

#include "tools/cli/console.hpp"
#include "tools/output/output.hpp"
#include "tools/report/report.hpp"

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

std::string report_line(const fs::path& folder) {
  return fmt::format("Report: {}\n", (folder / "report.html").string());
}

std::string design_line(const StudyResult& study, const fs::path& folder) {
  if (!study.design) return "";
  const std::vector<SweptValue>& values = study.answers.at(study.design->answer).values;
  return fmt::format("Design{}: {}\n", values.empty() ? "" : " for " + describe_values(values),
                     (folder / "design.yaml").string());
}

void run_command(const Options& options, const CallOptions& call, Console& console) {
  const Scenario scenario = scenario_of(options);
  check_results_folder(options.out);
  const RunResult run = run_scenario(scenario, call, {options.command != "optimize", options.slotting});
  console.warn(write_results(run, options.out, options.trace ? Trace::kOn : Trace::kOff, call));
  console.print(result_text(run) + '\n' + report_line(options.out));
}

void check_command(const Options& options, CallOptions call, Console& console) {
  const Scenario scenario = scenario_of(options);
  // How the orders were read is worth seeing even if a later check fails.
  call.on_input = [&](const InputReport& input) {
    console.warn(input.warnings);
    console.print(describe(input));
  };
  const CheckResult check = check_scenario(scenario, call);
  console.warn(check.idle_keys);
  console.print(fmt::format("\n{}{} is valid.\n", result_text(check, scenario), options.subject.string()));
  if (!options.is_out_stated) return;
  const DrawnFloor drawn = write_floor(check.floor, scenario.simulation.racks.size_m, options.out, call);
  console.warn(drawn.warnings);
  console.print(fmt::format("Floor: {}\n", drawn.picture.string()));
}

/// The same study, as a command that works from any folder.
std::vector<std::string> command_for_slurm(const Options& options) {
  std::vector<std::string> command{fs::read_symlink("/proc/self/exe"), "study", fs::absolute(options.subject),
                                   "--out", fs::absolute(options.out)};
  for (const std::string& setting : options.overrides) command.insert(command.end(), {"--set", setting});
  return command;
}

void study_command(const Options& options, const CallOptions& call, Console& console) {
  const Scenario scenario = scenario_of(options);
  if (options.slurm) {
    const SlurmSubmission jobs =
        submit_study(scenario, command_for_slurm(options), options.out, *options.slurm, call);
    console.warn(jobs.remarks);
    console.print(result_text(jobs, options.out));
  } else if (options.shard) {
    console.inform(result_text(run_study_shard(scenario, *options.shard, options.out, call)));
    console.print(
        fmt::format("Shard {} of {} is stored. Once all are, the same command without --shard merges them.\n",
                    options.shard->number, options.shard->count));
  } else {
    const StudyResult study = run_study(scenario, call, options.out);
    console.inform(result_text(study.work));
    console.warn(write_results(study, options.out, call));
    console.print(result_text(study) + '\n' + design_line(study, options.out) + report_line(options.out));
  }
}

void init_command(const Options& options, Console& console) {
  const InputReport input =
      write_starter_scenario_for_files(options.order_files, kDefaultScenario, options.overrides);
  console.warn(input.warnings);
  console.print(
      fmt::format("{}\nWrote {}, with comments on what it assumes.\nNext: fishbone run compares slottings, "
                  "and fishbone study finds the cheapest site that is on time.\n",
                  describe(input), kDefaultScenario));
}

}  // namespace

void carry_out(const Options& options, const Registry& registry) {
  Console console(options.quiet);
  if (!options.answer.empty()) return console.print(options.answer);
  if (options.trace && options.command != "run" && options.command != "simulate") {
    console.warn({"--trace has an effect only with run and simulate."});
  }
  const CallOptions call{
      .registry = registry,
      .jobs = options.jobs,
      .on_input = [&](const InputReport& input) { console.warn(input.warnings); },
      .on_progress = [&](const std::string& stage, double share) { console.show_progress(stage, share); },
      .on_wait = [&](const std::string& reason) { console.inform(reason + '\n'); }};
  if (options.command == "init") return init_command(options, console);
  if (options.command == "check") return check_command(options, call, console);
  if (options.command == "study") return study_command(options, call, console);
  if (options.command != "report") return run_command(options, call, console);
  write_report(options.subject, call);
  console.print(report_line(options.subject));
}

}  // namespace fishbone
