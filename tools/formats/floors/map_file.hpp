#pragma once

#include <filesystem>

#include "sim/warehouse/layout.hpp"
#include "tools/formats/byte_source.hpp"
#include "tools/formats/map_legend.hpp"

namespace fishbone {

/// Reads a user's floor into `layout`, for build_floor, which reports the faults of the floor itself. The
/// format is told by the content. Throws InputError if the file cannot be read as a floor at all.
void read_map(std::unique_ptr<ByteSource> file, const MapLegend& legend, LayoutSettings& layout);

/// Does the same for the file of `layout.map`, and throws SettingError.
void read_map_file(const std::filesystem::path& file, const MapLegend& legend, LayoutSettings& layout);

/// A generated floor has as many as it needs.
bool has_chargers(const LayoutSettings& layout);

}  // namespace fishbone
