#include "tools/formats/floors/map_file.hpp"

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/map_grid.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tools/formats/floors/grid_files.hpp"
#include "tools/formats/floors/rawsim_floor.hpp"
#include "tools/formats/tables/decoded_text.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kMostGridBytes = 8 * limits::kMebibyte;
constexpr std::size_t kMostXmlBytes = 128 * limits::kMebibyte;

/// A grid may start with "<" too, but not with a word after it.
bool is_xml(std::string_view head) {
  head = trimmed(head);
  return head.starts_with("<?xml") || head.starts_with("<!") || head.starts_with("<Instance");
}

}  // namespace

void read_map(std::unique_ptr<ByteSource> file, const MapLegend& legend, LayoutSettings& layout) {
  const std::string name = layout.map_name = file->name();
  layout.map_text.clear();
  layout.map_plan.reset();
  file = unpacked(std::move(file));
  if (file->peek(4).starts_with("\xd0\xcf\x11\xe0"))
    throw InputError(name +
                     ": this is an old .xls workbook, or has a password; save it as plain xlsx or CSV");
  if (file->peek(4).starts_with("PK\x03\x04")) return read_marks(sheet_marks(*file), legend, layout);
  DecodedText text(std::move(file), "auto", "save it as UTF-8");
  constexpr std::size_t kHeadBytes = 200;
  if (!is_xml(text.peek(kHeadBytes).substr(0, kHeadBytes)))
    return read_marks(text_marks(text.read_all(kMostGridBytes, "a map"), name, legend), legend, layout);
  layout.map_plan = std::make_shared<MapPlan>(plan_of_rawsim_floor(
      read_rawsim_file(text.read_all(kMostXmlBytes, "a RAWSim-O instance"), name), name));
}

void read_map_file(const std::filesystem::path& file, const MapLegend& legend, LayoutSettings& layout) {
  if (file.empty()) throw SettingError("layout.type", "a map layout needs its file in layout.map");
  try {
    read_map(file_bytes(file), legend, layout);
  } catch (const InputError& error) {
    throw SettingError("layout.map", error.what());
  }
}

bool has_chargers(const LayoutSettings& layout) {
  if (layout.type != LayoutType::kMap) return true;
  return layout.map_plan ? !layout.map_plan->find(MapPlan::Kind::kCharger).empty()
                         : layout.map_text.find(MapGrid::kCharger) != std::string::npos;
}

}  // namespace fishbone
