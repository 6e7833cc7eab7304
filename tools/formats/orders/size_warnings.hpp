#pragma once

#include <string>
#include <vector>

#include "tools/formats/orders/size_columns.hpp"

namespace fishbone {

/// The size of one unit of a SKU.
struct UnitSize {
  std::string code;
  double litres = 0;
};

/// Says how the sizes of a SKU table were read from its `columns`, and warns of those that look like another
/// unit or like a carton's.
void report_sizes(std::vector<UnitSize> sizes, const InputTable& table,
                  const std::vector<std::size_t>& columns, const SkuTableSettings& settings,
                  InputReport& report);

}  // namespace fishbone
