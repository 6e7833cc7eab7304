#include "tools/formats/scenario/scenario_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Relative for a file in or below `folder`, so that the two can move together.
std::string portable_path(const std::filesystem::path& file, const std::filesystem::path& folder) {
  const std::filesystem::path relative = file.lexically_relative(folder);
  return (relative.empty() || *relative.begin() == ".." ? file : relative).string();
}

std::size_t indent_of(const std::string& path) {
  return 2 * static_cast<std::size_t>(std::ranges::count(path, '.'));
}

/// The lines that open the sections around `path` which the key before it did not lie in.
std::string section_headings(const std::string& path, const std::string& previous) {
  const std::string section = section_of(path);
  if (is_within(previous, section)) return "";
  return fmt::format("{}{}{:{}}{}:\n", section_headings(section, previous),
                     indent_of(section) == 0 ? "\n" : "", "", indent_of(section),
                     section.substr(section.rfind('.') + 1));
}

std::string key_lines(const Key& key, const std::filesystem::path& folder, const std::string& origin) {
  YamlValue value = key.write();
  if (key.names_files) {
    if (value.items.size() == 1) value = YamlValue(value.items[0]);
    if (!value.text.empty()) value.text = portable_path(value.text, folder);
    for (YamlValue& item : value.items) item.text = portable_path(item.text, folder);
  }
  const bool is_choice = key.schema.find("\"enum\"") != std::string::npos;
  return fmt::format(
      "{}{:{}}{}: {}\n",
      comment_lines(key.help + (is_choice ? " Allowed: " + key.allowed + "." : ""), indent_of(key.path)) +
          (origin.empty() ? "" : comment_lines(origin, indent_of(key.path))),
      "", indent_of(key.path), key.path.substr(key.path.rfind('.') + 1), flow_yaml(value));
}

}  // namespace

std::string comment_lines(const std::string& text, std::size_t indent) {
  constexpr std::size_t kWidth = 100;
  const std::string start = std::string(indent, ' ') + "#";
  std::string lines;
  std::string line = start;
  std::istringstream words(valid_utf8(text));
  for (std::string word; words >> word; line += " " + word) {
    if (line.size() + word.size() >= kWidth) lines += std::exchange(line, start) + "\n";
  }
  return lines + line + "\n";
}

std::string scenario_text(Scenario scenario, const KeyRemarks& remarks, const std::filesystem::path& folder) {
  const KeyTable keys(scenario);
  std::string text;
  std::string previous;
  for (const Key& key : keys.keys()) {
    const auto remark = remarks.find(key.path);
    const bool is_written =
        remark != remarks.end() || scenario.places.contains(key.path) ||
        (key.path.ends_with(".enabled") && scenario.places.contains(section_of(key.path)));
    if (!is_written) continue;
    text += section_headings(key.path, previous) +
            key_lines(key, folder, remark == remarks.end() ? "" : remark->second);
    previous = key.path;
  }
  return text;
}

}  // namespace fishbone
