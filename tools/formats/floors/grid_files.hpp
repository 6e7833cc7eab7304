#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/warehouse/layout.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tools/formats/byte_source.hpp"
#include "tools/formats/map_legend.hpp"

// Floors that are drawn cell by cell.
namespace fishbone {

/// A word of `layout.legend`, and Fishbone's own mark for it.
struct LegendWord {
  const char* word;
  char mark;
};
inline constexpr std::array<LegendWord, 13> kLegendWords{{{"slot", 'R'},
                                                          {"aisle", '.'},
                                                          {"wall", '#'},
                                                          {"station", 'S'},
                                                          {"refill_station", 'F'},
                                                          {"queue", 'q'},
                                                          {"exit", 'x'},
                                                          {"charger", 'C'},
                                                          {"home", 'H'},
                                                          {"left", '<'},
                                                          {"right", '>'},
                                                          {"up", '^'},
                                                          {"down", 'v'}}};

/// The marks of a grid as its file has them.
struct MarkGrid {
  /// There is a row for each line of the file, and an empty text for a blank cell. A header's rows have no
  /// cells.
  std::vector<std::vector<std::string>> rows;
  /// It has the header of the maps on which path finders are compared.
  bool is_benchmark = false;
  /// If the file is plain text with a character a cell, this is the text.
  std::string plain_text;
  std::vector<MapFault> faults;
  std::vector<std::string> notes;
};

/// These two throw InputError for a grid over the limits. The legend tells a mark from a delimiter.
MarkGrid text_marks(std::string text, const std::string& name, const MapLegend& legend);
MarkGrid sheet_marks(ByteSource& workbook);

/// Puts the grid into `layout`, in Fishbone's own marks.
void read_marks(MarkGrid grid, const MapLegend& legend, LayoutSettings& layout);

}  // namespace fishbone
