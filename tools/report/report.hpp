#pragma once

#include <filesystem>

namespace fishbone {

/// Writes report.html into the folder from the results saved there; for a run also floor.svg and each
/// METHOD/floor.svg. Throws InputError, naming the file and writing nothing, if one is missing or damaged.
void write_report(const std::filesystem::path& results_folder);

}  // namespace fishbone
