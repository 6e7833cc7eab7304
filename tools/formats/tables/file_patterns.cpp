#include "tools/formats/tables/file_patterns.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <cstring>
#include <set>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

namespace fs = std::filesystem;

bool path_exists(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

std::vector<std::string> names_in(const fs::path& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
       entry.increment(error)) {
    names.push_back(entry->path().filename().string());
  }
  std::ranges::sort(names, [](const auto& a, const auto& b) { return strverscmp(a.c_str(), b.c_str()) < 0; });
  return names;
}

}  // namespace

std::vector<fs::path> matching_files(const fs::path& pattern) {
  if (path_exists(pattern)) return {pattern};
  std::vector<fs::path> paths{""};
  for (const fs::path& part : pattern) {
    std::vector<fs::path> longer;
    for (const fs::path& folder : paths) {
      if (path_exists(folder / part)) {
        longer.push_back(folder / part);
        continue;
      }
      for (const std::string& name : names_in(folder)) {
        // Excel keeps a lock file ~$NAME beside an open workbook.
        if (fnmatch(part.c_str(), name.c_str(), FNM_PERIOD) == 0 && !name.starts_with("~$")) {
          longer.push_back(folder / name);
        }
      }
    }
    paths = std::move(longer);
  }
  return paths;
}

std::vector<fs::path> expand_patterns(const std::vector<fs::path>& patterns, const std::string& key) {
  std::vector<fs::path> files;
  std::set<fs::path> seen;
  for (const fs::path& pattern : patterns) {
    const std::vector<fs::path> matches = matching_files(pattern);
    if (matches.empty()) {
      throw SettingError(
          key, fmt::format("there is no file {}{}", pattern.string(),
                           did_you_mean(pattern.filename().string(), names_in(pattern.parent_path()))));
    }
    for (const fs::path& file : matches) {
      std::error_code ignored;
      if (fs::is_directory(file, ignored)) {
        throw SettingError(key, fmt::format("{} is a folder; name its files, as in {}", file.string(),
                                            (file / "*.csv").string()));
      }
      if (!seen.insert(file).second) throw SettingError(key, file.string() + " is named twice");
      files.push_back(file);
    }
  }
  return files;
}

}  // namespace fishbone
