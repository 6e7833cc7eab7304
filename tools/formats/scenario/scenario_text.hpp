#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "tools/formats/scenario.hpp"

namespace fishbone {

/// Keys that are written even if the scenario does not state them, each with any remark on its value.
using KeyRemarks = std::map<std::string, std::string>;

/// Returns the keys that a scenario states as YAML, each under its help as a comment. Paths in or below
/// `folder` are written relative to it.
std::string scenario_text(Scenario scenario, const KeyRemarks& remarks,
                          const std::filesystem::path& folder = {});

/// Returns a text as wrapped lines of a YAML comment.
std::string comment_lines(const std::string& text, std::size_t indent = 0);

}  // namespace fishbone
