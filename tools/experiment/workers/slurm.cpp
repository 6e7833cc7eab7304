#include "tools/experiment/slurm.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <sstream>
#include <stdexcept>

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

/// What the program prints; its errors go to our standard error.
std::string output_of(const std::vector<std::string>& command) {
  constexpr int kNotFound = 127;
  std::FILE* pipe = popen(shell_line(command).c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot start " + command.front());
  std::string output;
  for (int letter = 0; (letter = std::fgetc(pipe)) != EOF;) output += static_cast<char>(letter);
  const int status = pclose(pipe);
  if (WIFEXITED(status) && WEXITSTATUS(status) == kNotFound) {
    throw std::runtime_error(
        fmt::format("--slurm needs {} on the PATH; for another scheduler use --shard", command.front()));
  }
  if (status != 0) throw std::runtime_error(command.front() + " failed");
  return output;
}

std::size_t number_after(std::string_view text, std::string_view name, std::size_t otherwise) {
  const std::size_t at = text.find_first_not_of(" =", std::min(text.find(name), text.size()) + name.size());
  if (at != std::string_view::npos) std::from_chars(text.data() + at, text.data() + text.size(), otherwise);
  return otherwise;
}

/// Task ids run from 0 and must stay below MaxArraySize.
std::size_t largest_array() {
  constexpr std::size_t kSlurmDefault = 1001;
  const std::string config = output_of({"scontrol", "show", "config"});
  const std::size_t size = number_after(config, "\nMaxArraySize", kSlurmDefault);
  return std::min(size, number_after(config, "max_array_tasks", size));
}

/// Returns the job's id.
std::string sbatch(std::vector<std::string> arguments, const SlurmOptions& options,
                   const std::string& script) {
  arguments.insert(arguments.begin(), {"sbatch", "--parsable"});
  arguments.insert(arguments.end(), options.sbatch_options.begin(), options.sbatch_options.end());
  arguments.push_back("--wrap=" + script);
  std::istringstream lines(output_of(arguments));
  std::string id;
  // A site's wrapper may print other lines first.
  for (std::string line; std::getline(lines, line);) {
    line.erase(std::min(line.find(';'), line.size()));
    if (!line.empty() && line.find_first_not_of("0123456789") == std::string::npos) id = line;
  }
  if (id.empty()) throw std::runtime_error("sbatch gave no job id");
  return id;
}

}  // namespace

SlurmSubmission submit_to_slurm(const std::vector<std::string>& command, std::size_t pieces,
                                const std::filesystem::path& logs, const SlurmOptions& options) {
  SlurmSubmission submission{.tasks = std::min({pieces, options.most_tasks, largest_array()}), .logs = logs};
  const std::string script = "exec " + shell_line(command) + R"(--jobs "${SLURM_CPUS_PER_TASK:-1}")";
  const std::string output = "--output=" + with_each_replaced(logs.string(), '%', "%%");
  std::vector<std::string> merge{"--job-name=fishbone-merge", output + "/merge-%j.log"};
  if (submission.tasks > 0) {
    submission.array_job = sbatch(
        {"--job-name=fishbone", fmt::format("--array=0-{}", submission.tasks - 1),
         output + "/task-%A_%a.log"},
        options, fmt::format(R"({} --shard "$((SLURM_ARRAY_TASK_ID + 1))/{}")", script, submission.tasks));
    merge.push_back("--dependency=afterany:" + submission.array_job);
  }
  try {
    submission.merge_job = sbatch(merge, options, script);
  } catch (const std::runtime_error& failure) {
    if (submission.tasks == 0) throw;
    throw std::runtime_error(fmt::format(
        "{} on the merge job. The array {} is queued; when it ends, run this command without --slurm",
        failure.what(), submission.array_job));
  }
  return submission;
}

}  // namespace fishbone
