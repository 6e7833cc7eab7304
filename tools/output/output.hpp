#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "tools/experiment/run.hpp"
#include "tools/experiment/study.hpp"

namespace fishbone {

/// Returns the version of Fishbone, such as "0.3.0".
std::string_view program_version();

/// Returns the content of summary.json, which docs/output.md describes.
std::string summary_json(const RunResult& run);
std::string summary_json(const StudyResult& study);

/// Returns the tables and sentences that the program prints for a result.
std::string result_text(const RunResult& run);
std::string result_text(const StudyResult& study);
std::string result_text(const CheckResult& check, const Scenario& scenario);
std::string result_text(const WorkDone& work);
std::string result_text(const SlurmSubmission& jobs, const std::filesystem::path& out);

/// Returns the sentences to bear in mind beside the figures.
std::vector<std::string> notes_on(const RunResult& run);
std::vector<std::string> notes_on(const StudyResult& study);

/// Writes a commented scenario for an order file or glob to `file`, as `fishbone init` does, and returns how
/// the orders were read. The `overrides` are those of load_scenario(), and stay in the text. Throws
/// InputError if `file` exists or the orders cannot be read, and FileError if it cannot be written.
InputReport write_starter_scenario(const std::filesystem::path& orders, const std::filesystem::path& file,
                                   const std::vector<std::string>& overrides = {});
/// Does the same for several, such as a table of lines and one of their orders.
InputReport write_starter_scenario_for_files(const std::vector<std::filesystem::path>& orders,
                                             const std::filesystem::path& file,
                                             const std::vector<std::string>& overrides = {});

}  // namespace fishbone
