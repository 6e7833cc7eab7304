#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/experiment/run.hpp"
#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// Throws InputError if `folder` can neither be used nor made as an output folder. It makes nothing, so a
/// program can call it before long work.
void check_results_folder(const std::filesystem::path& folder);

enum class Trace { kOff, kOn };

/// Writes the output folder of a run, with its report, as docs/output.md describes it. The results that the
/// folder held are replaced all at once, and stay whole if the call fails. Returns a warning for each of the
/// user's files that was in the way and has been renamed.
///
/// A trace is made by running each method's first replication again, so `options` must then have the registry
/// of the run. Throws InputError if the folder cannot be made, FileError if a file cannot be written, and
/// what run_scenario() throws.
std::vector<std::string> write_results(const RunResult& run, const std::filesystem::path& folder,
                                       Trace trace = Trace::kOff, const CallOptions& options = {});

/// Does the same for a study.
std::vector<std::string> write_results(const StudyResult& study, const std::filesystem::path& folder,
                                       const CallOptions& options = {});

struct DrawnFloor {
  std::filesystem::path picture;
  /// There is one for each of the user's files that was in the way and has been renamed.
  std::vector<std::string> warnings;
};

/// Writes floor.json and floor.svg, as `fishbone check --out` does. If the
/// folder holds results they stay as they are, and the two files go to its subfolder `check`. Throws as
/// write_results() does.
DrawnFloor write_floor(const Floor& floor, double rack_m, const std::filesystem::path& folder,
                       const CallOptions& options = {});

/// Writes report.html into the folder from the results saved there, and for a run also floor.svg and each
/// METHOD/floor.svg. If one of those results is missing or damaged, it writes nothing and throws an
/// InputError that names the file.
void write_report(const std::filesystem::path& results_folder, const CallOptions& options = {});

}  // namespace fishbone
