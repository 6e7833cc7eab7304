#pragma once

#include <string_view>

namespace fishbone {

/// Whether a cell holds one of a spreadsheet's error values, such as #N/A or #SPILL!, in any usual language.
bool is_spreadsheet_error(std::string_view cell);

/// Whether a cell says that it has no value: empty, or such as N/A, NULL or #REF!.
bool is_missing_value(std::string_view cell);

}  // namespace fishbone
