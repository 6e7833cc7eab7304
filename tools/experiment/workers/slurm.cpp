#include "tools/experiment/slurm.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

#include "tools/experiment/workers/sbatch_options.hpp"

namespace fishbone {
namespace {

std::string with_each_replaced(std::string_view text, char letter, std::string_view replacement) {
  std::string result;
  for (const char each : text) result += each == letter ? replacement : std::string_view(&each, 1);
  return result;
}

/// For /bin/sh, with each word taken literally.
std::string shell_line(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words)
    line += fmt::format("'{}' ", with_each_replaced(word, '\'', R"('\'')"));
  return line;
}

struct CommandFailed : std::runtime_error {
  CommandFailed(const std::string& program, const std::string& said)
      : std::runtime_error(fmt::format("{} failed:\n{}", program, said)) {}
};

/// What the program prints. If it fails, that is in the exception, and so are its errors.
std::string output_of(const std::vector<std::string>& command) {
  constexpr int kNotFound = 127;
  // These variables act as the options of their names would, on both jobs.
  const std::string line =
      "unset SBATCH_ARRAY_INX SBATCH_WAIT; exec " + shell_line(command) + "2>&1 </dev/null";
  std::FILE* pipe = popen(line.c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot start " + command.front());
  std::string output;
  for (int letter = 0; (letter = std::fgetc(pipe)) != EOF;) output += static_cast<char>(letter);
  const int status = pclose(pipe);
  if (WIFEXITED(status) && WEXITSTATUS(status) == kNotFound) {
    throw std::runtime_error(
        fmt::format("--slurm needs {} on the PATH; for another scheduler use --shard", command.front()));
  }
  if (status != 0) throw CommandFailed{command.front(), output.substr(0, output.find_last_not_of('\n') + 1)};
  return output;
}

std::size_t number_after(std::string_view text, std::string_view name, std::size_t otherwise) {
  const std::size_t at = text.find_first_not_of(" =", std::min(text.find(name), text.size()) + name.size());
  if (at != std::string_view::npos) std::from_chars(text.data() + at, text.data() + text.size(), otherwise);
  return otherwise;
}

/// Task ids run from 0 and must stay below MaxArraySize, on each cluster that may get the array.
std::size_t largest_array(const std::string& clusters) {
  constexpr std::size_t kSlurmDefault = 1001;
  std::size_t largest = SIZE_MAX;
  std::istringstream names(clusters + ',');
  for (std::string name; std::getline(names, name, ',');) {
    std::vector<std::string> command{"scontrol", "show", "config"};
    if (!name.empty() && name != "all") command.insert(command.begin() + 1, "--clusters=" + name);
    const std::string config = output_of(command);
    const std::size_t size = number_after(config, "\nMaxArraySize", kSlurmDefault);
    largest = std::min({largest, size, number_after(config, "max_array_tasks", size)});
  }
  return largest;
}

struct QueuedJob {
  std::string id;
  /// Empty unless several clusters are in use.
  std::string cluster;
};

/// A site's wrapper may print other lines around the job's. Those go to `remarks`.
QueuedJob job_named_in(const std::string& output, std::vector<std::string>& remarks) {
  QueuedJob job;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t end = std::min(line.find(';'), line.size());
    if (end > 0 && line.find_first_not_of("0123456789") >= end) {
      job = {line.substr(0, end), line.substr(std::min(end + 1, line.size()))};
    } else if (!line.empty()) {
      remarks.push_back(line);
    }
  }
  return job;
}

/// Slurm counts each task of an array against its limits on jobs.
std::string advice_on(const std::string& refusal, std::size_t tasks) {
  const auto says = [&](const char* words) { return refusal.find(words) != std::string::npos; };
  if (!says("MaxSubmit") && !says("submit limit") && !says("GrpSubmit")) return "";
  return fmt::format(
      "\nThe array's {} tasks and the merge job each count as a submitted job; lower --slurm-tasks", tasks);
}

class StudySubmission {
 public:
  StudySubmission(const std::vector<std::string>& command, const SlurmOptions& options)
      : command_(command), options_(options), user_(options.sbatch_options) {
    for (const char* variable : {"SBATCH_CLUSTERS", "SLURM_CLUSTERS"}) {
      if (const char* names = std::getenv(variable); names != nullptr && user_.clusters.empty())
        user_.clusters = names;
    }
    user_.waits |= std::getenv("SBATCH_WAIT") != nullptr;
  }

  SlurmSubmission submit(std::size_t pieces, const std::filesystem::path& logs) {
    done_ = {.tasks = std::min({pieces, options_.most_tasks, user_.most_tasks.value_or(pieces),
                                largest_array(user_.clusters)}),
             .logs = logs};
    const std::filesystem::path shown_logs =
        user_.output.empty() ? logs : std::filesystem::path(user_.output);
    QueuedJob array;
    try {
      if (done_.tasks > 0) array = submit_array();
      done_.array_job = array.id;
      done_.merge_job = submit_merge(array).id;
    } catch (const CommandFailed& failure) {
      // With --wait, sbatch also fails if the job does.
      if (const QueuedJob merge = job_named_in(failure.what(), done_.remarks);
          !merge.id.empty() && !array.id.empty())
        throw std::runtime_error(
            fmt::format("the merge job {} failed; its log is in {}", merge.id, shown_logs.string()));
      throw std::runtime_error(failure.what() + advice_on(failure.what(), done_.tasks) + cancel(array));
    }
    done_.logs = shown_logs;
    return done_;
  }

 private:
  QueuedJob submit_array() {
    const std::string throttle = user_.tasks_at_once ? fmt::format("%{}", *user_.tasks_at_once) : "";
    std::vector<std::string> arguments{"--job-name=fishbone",
                                       fmt::format("--array=0-{}{}", done_.tasks - 1, throttle)};
    if (!user_.dependency.empty()) arguments.push_back("--dependency=" + user_.dependency);
    return sbatch(arguments, user_.clusters,
                  {"task-%A_%a.log", "task-${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log"},
                  fmt::format(R"( --shard "$((SLURM_ARRAY_TASK_ID + 1))/{}")", done_.tasks));
  }

  /// It has the user's dependency too, or it would do all the work of an array that was cancelled for that.
  QueuedJob submit_merge(const QueuedJob& array) {
    std::string dependency = user_.dependency;
    if (!array.id.empty()) dependency += (dependency.empty() ? "afterany:" : ",afterany:") + array.id;
    std::vector<std::string> arguments{"--job-name=fishbone-merge"};
    if (!dependency.empty()) arguments.push_back("--dependency=" + dependency);
    if (user_.waits) arguments.emplace_back("--wait");
    // A job's id means nothing on another cluster.
    return sbatch(arguments, array.cluster.empty() || user_.clusters.empty() ? user_.clusters : array.cluster,
                  {"merge-%j.log", "merge-$SLURM_JOB_ID.log"}, "");
  }

  /// The name of a job's log, as a pattern of Slurm's and as the shell can put it together.
  struct LogName {
    const char* for_slurm;
    const char* for_shell;
  };

  QueuedJob sbatch(std::vector<std::string> arguments, const std::string& clusters, LogName log,
                   const std::string& shard) {
    // SLURM_CPUS_PER_TASK is unset unless it was asked for, even where a job has a whole node.
    const std::string jobs = options_.jobs ? std::to_string(*options_.jobs) : R"("${SLURM_CPUS_ON_NODE:-1}")";
    std::string script = fmt::format("exec {}--jobs {}{}", shell_line(command_), jobs, shard);
    // Slurm drops a backslash from a log's path and then fills no pattern in, and there is no escape from
    // that.
    const std::string logs = done_.logs.string();
    const bool is_beyond_slurm = logs.find('\\') != std::string::npos;
    if (is_beyond_slurm && user_.output.empty())
      script = fmt::format(R"(cd {}&& exec >"{}" 2>&1 && cd - >/dev/null && {})", shell_line({logs}),
                           log.for_shell, script);
    arguments.insert(arguments.begin(), {"sbatch", "--parsable"});
    arguments.push_back(
        is_beyond_slurm ? "--output=/dev/null"
                        : fmt::format("--output={}/{}", with_each_replaced(logs, '%', "%%"), log.for_slurm));
    if (options_.jobs) arguments.push_back("--cpus-per-task=" + jobs);
    if (!clusters.empty()) arguments.push_back("--clusters=" + clusters);
    // Paths in the command may be relative to this folder, whatever --chdir says.
    const std::string here = shell_line({std::filesystem::current_path().string()});
    arguments.push_back(fmt::format("--wrap=cd {}2>/dev/null; {}", here, script));
    // These come last, so that a stray word among them is an error and cannot take the place of our script.
    arguments.insert(arguments.end(), user_.others.begin(), user_.others.end());
    const std::string output = output_of(arguments);
    QueuedJob job = job_named_in(output, done_.remarks);
    if (job.id.empty()) throw CommandFailed("sbatch", output + "It gave no job id.");
    return job;
  }

  /// Returns a sentence on how that went.
  static std::string cancel(const QueuedJob& array) {
    if (array.id.empty()) return "";
    std::vector<std::string> command{"scancel", array.id};
    if (!array.cluster.empty()) command.push_back("--clusters=" + array.cluster);
    try {
      output_of(command);
      return fmt::format("\nThe array {} was cancelled, as it has no merge job.", array.id);
    } catch (const std::runtime_error&) {
      return fmt::format("\nThe array {} is queued; when it ends, run this command without --slurm.",
                         array.id);
    }
  }

  const std::vector<std::string>& command_;
  const SlurmOptions& options_;
  SbatchOptions user_;
  SlurmSubmission done_;
};

}  // namespace

SlurmSubmission submit_to_slurm(const std::vector<std::string>& command, std::size_t pieces,
                                const std::filesystem::path& logs, const SlurmOptions& options) {
  return StudySubmission(command, options).submit(pieces, logs);
}

}  // namespace fishbone
