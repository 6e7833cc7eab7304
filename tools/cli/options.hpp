#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tools/experiment/shard.hpp"
#include "tools/experiment/slurm.hpp"

namespace fishbone {

inline constexpr const char* kDefaultScenario = "scenario.yaml";

/// What the command line asks for.
struct Options {
  std::string command;
  /// The scenario, or for `report` the folder.
  std::filesystem::path subject;
  /// For `init`.
  std::vector<std::filesystem::path> order_files;
  std::filesystem::path out;
  bool is_out_stated = false;
  std::filesystem::path slotting;
  std::vector<std::string> overrides;
  int jobs = 1;
  bool trace = false;
  bool quiet = false;
  std::optional<Shard> shard;
  std::optional<SlurmOptions> slurm;
  /// For --help and --version: what to print in place of any work.
  std::string answer;
};

/// Throws InputError on bad usage.
Options parse_options(int argc, const char* const* argv);

}  // namespace fishbone
