#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/formats/input_settings.hpp"
#include "tools/formats/tables/input_table.hpp"

// The headers under which product masters give sizes.
namespace fishbone {

/// These are the words of `skus.size_unit`, in the order of SizeUnit.
std::vector<std::string> size_unit_names();
/// Returns the litres in a cube whose side is one `unit`.
double litres_in_cube(SizeUnit unit);

/// What a header such as "Carton length (cm)" says.
struct SizeHeader {
  enum class Measure { kLength, kWidth, kHeight, kDepth, kVolume };
  /// Of two words in a header, the later of these counts.
  enum class Subject { kUnit, kPackage, kCarton };

  Measure measure = Measure::kLength;
  Subject subject = Subject::kUnit;
  /// For a volume this is the unit whose cube it is in.
  std::optional<SizeUnit> unit;
};

std::optional<SizeHeader> size_header(std::string_view header);

/// What a cell such as "11.5 cm" says. In a row of units, the number is empty.
struct SizeCell {
  std::string_view number;
  std::optional<SizeUnit> unit;
};

SizeCell size_cell(std::string_view cell, bool is_volume);

/// Returns the column that looks like the units in a carton, if it is not taken and has more than ones.
std::optional<std::size_t> carton_quantity_column(const InputTable& table);

/// Settings that would have the sizes of a SKU table read.
struct SizeProposal {
  /// Each is "key=value". None is for a key that is stated already.
  std::vector<std::string> settings;
  /// If this is true, no header or column names the unit, and the values suggested it.
  bool is_unit_guessed = false;
};

SizeProposal propose_sizes(const InputTable& table, const SkuTableSettings& stated);

}  // namespace fishbone
