#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace fishbone {

/// The files that a path or glob names, with numbers in rising order (day2 before day10). A name that exists
/// is never taken for a glob.
std::vector<std::filesystem::path> matching_files(const std::filesystem::path& pattern);

/// The files of each pattern in turn. Throws SettingError for `key` if a pattern has none or a file comes
/// twice.
std::vector<std::filesystem::path> expand_patterns(const std::vector<std::filesystem::path>& patterns,
                                                   const std::string& key);

}  // namespace fishbone
