#include "tools/cli/options.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "tools/output/output.hpp"

namespace fishbone {
namespace {

constexpr int kMostJobs = 512;

/// As typed. CLI11 would read a std::filesystem::path only up to its first space.
struct TypedOptions {
  std::string subject = kDefaultScenario;
  std::vector<std::string> order_files;
  std::string out;
  std::string slotting;
  std::string shard;
  bool slurm = false;
  SlurmOptions slurm_options;
};

/// CLI11 would take a list option's value apart at brackets, and let it swallow the scenario.
CLI::Option* add_repeatable(CLI::App& app, const std::string& name, std::vector<std::string>& values,
                            const std::string& help) {
  const auto keep = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  return app.add_option(name, keep, help)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

CLI::Validator not_empty() {
  return {[](const std::string& text) { return text.empty() ? "must not be empty" : ""; }, ""};
}

void add_shared_options(CLI::App& app, Options& options, TypedOptions& typed) {
  app.add_option("--out", typed.out, "Output folder (default: out/ and the scenario file's name)")
      ->type_name("DIR")
      ->check(not_empty());
  add_repeatable(app, "--set", options.overrides, "Override a scenario key, as in fleet.agvs=16; repeatable")
      ->type_name("KEY=VALUE");
  app.add_option("--jobs", options.jobs,
                 "Processes and threads at once (default: one a core that may be used)")
      ->type_name("N")
      ->check(CLI::Range(1, kMostJobs).description(""));
  app.add_flag("--trace", options.trace, "Also write every movement of the first replication to trace.csv");
  app.add_flag("--quiet", options.quiet, "No progress and no warnings");
  app.set_version_flag("--version", fmt::format("fishbone {}", program_version()), "Print the version");
}

void add_study_options(CLI::App& study, TypedOptions& typed) {
  CLI::Option* shard = study.add_option("--shard", typed.shard, "Run only part I of N, from 1, and store it")
                           ->type_name("I/N")
                           ->check(not_empty());
  CLI::Option* slurm =
      study.add_flag("--slurm", typed.slurm, "Submit a job array and a merge job to Slurm")->excludes(shard);
  study.add_option("--slurm-tasks", typed.slurm_options.most_tasks, "The most tasks in the array")
      ->type_name("N")
      ->capture_default_str()
      ->check(CLI::Range(1, 1'000'000).description(""))
      ->needs(slurm);
  add_repeatable(study, "--sbatch", typed.slurm_options.sbatch_options,
                 "An option for sbatch, as in --sbatch=--time=30; repeatable")
      ->type_name("OPTION")
      ->needs(slurm);
}

void add_commands(CLI::App& app, Options& options, TypedOptions& typed) {
  const auto add = [&](const char* name, const char* help, const char* subject = nullptr,
                       const char* subject_help = "Scenario file (default: scenario.yaml)") {
    CLI::App* command = app.add_subcommand(name, help)->group("Commands");
    command->add_option(subject != nullptr ? subject : "SCENARIO", typed.subject, subject_help)
        ->type_name("")
        ->required(subject != nullptr);
    add_shared_options(*command, options, typed);
    return command;
  };
  add("run", "Optimize the slotting, replay the orders, compare the methods");
  add("optimize", "Slottings and analytical figures only");
  add("simulate", "Replay a given slotting")
      ->add_option("--slotting", typed.slotting, "A table of SKUs and their slots, such as a slotting.csv")
      ->type_name("FILE")
      ->check(not_empty())
      ->required();
  add("check", "Validate a scenario, say how its orders and floor were read, and with --out draw the floor");
  CLI::App* init =
      app.add_subcommand("init", "Write a commented scenario.yaml for an order file")->group("Commands");
  add_repeatable(*init, "ORDERS", typed.order_files,
                 "Order files or globs in quotes; one may have a row an order, with its date")
      ->type_name("")
      ->expected(1, CLI::detail::expected_max_vector_size)
      ->allow_extra_args(true)
      ->required();
  add_shared_options(*init, options, typed);
  add_study_options(*add("study", "Run the scenario's sweep or capacity search"), typed);
  add("report", "Write report.html again from saved results", "DIR", "An output folder");
}

std::filesystem::path default_out(const Options& options) {
  const char* suffix = options.command == "simulate" ? "-given" : options.command == "study" ? "-study" : "";
  return std::filesystem::path("out") / (options.subject.stem().string() + suffix);
}

}  // namespace

Options parse_options(int argc, const char* const* argv) {
  Options options{.jobs = std::min(available_cores(), kMostJobs)};
  TypedOptions typed;
  CLI::App app("Simulator and slotting optimizer for warehouses where AGVs carry racks to picking stations.",
               "fishbone");
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  app.require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.set_version_flag("--version", fmt::format("fishbone {}", program_version()), "Print the version");
  add_commands(app, options, typed);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    return {.answer = fmt::format("{}\n", version.what())};
  } catch (const CLI::Success&) {
    return {.answer = app.help()};
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}\nSee fishbone --help, or fishbone COMMAND --help.", error.what()));
  }
  if (app.get_subcommands().empty()) throw InputError("name a command.\n" + app.help());

  options.command = app.get_subcommands().front()->get_name();
  options.subject = typed.subject;
  options.order_files.assign(typed.order_files.begin(), typed.order_files.end());
  options.out = typed.out.empty() ? default_out(options) : std::filesystem::path(typed.out);
  options.is_out_stated = !typed.out.empty();
  options.slotting = typed.slotting;
  if (!typed.shard.empty()) options.shard = Shard::parse(typed.shard);
  if (app.get_subcommands().front()->count("--jobs") > 0) typed.slurm_options.jobs = options.jobs;
  if (typed.slurm) options.slurm = typed.slurm_options;
  return options;
}

}  // namespace fishbone
