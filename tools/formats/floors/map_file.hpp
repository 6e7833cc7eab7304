#pragma once

#include <filesystem>

#include "sim/warehouse/layout.hpp"

namespace fishbone {

/// Reads a user's floor into `layout`, for build_floor. Throws SettingError if the file cannot be read.
void read_map_file(const std::filesystem::path& file, LayoutSettings& layout);

}  // namespace fishbone
