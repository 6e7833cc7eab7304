#include "tools/formats/floors/map_file.hpp"

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/decoded_text.hpp"
#include "tools/formats/tables/limits.hpp"

namespace fishbone {

void read_map_file(const std::filesystem::path& file, LayoutSettings& layout) {
  constexpr std::size_t kMostBytes = 8 * limits::kMebibyte;
  if (file.empty()) throw SettingError("layout.type", "a map layout needs its file in layout.map");
  layout.map_name = file.string();
  try {
    layout.map_text = read_text_file(file, kMostBytes, "a map");
  } catch (const InputError& error) {
    throw SettingError("layout.map", error.what());
  }
}

}  // namespace fishbone
