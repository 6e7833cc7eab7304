#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace fishbone {

/// A user's options for sbatch, with those taken out that mean something else to an array and its merge job.
struct SbatchOptions {
  /// Throws InputError for an option that cannot be combined with ours.
  explicit SbatchOptions(const std::vector<std::string>& words);

  /// For both jobs, as they were given.
  std::vector<std::string> others;
  std::string dependency;
  std::string clusters;
  /// These two come from --array.
  std::optional<std::size_t> most_tasks;
  std::optional<std::size_t> tasks_at_once;
  bool waits = false;
  /// This one is among the others too.
  std::string output;

 private:
  void take_array(const std::string& value);
};

}  // namespace fishbone
