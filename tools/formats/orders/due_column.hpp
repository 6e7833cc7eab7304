#pragma once

#include "tools/formats/input_settings.hpp"
#include "tools/formats/tables/input_table.hpp"

namespace fishbone {

/// Returns the role of the due column in a table, which has none unless the scenario names one and it
/// `is_here`.
ColumnRole due_role(const OrderColumns& stated, bool is_here);

/// Tells `report` of a column that looks like due times, if the scenario says nothing of one.
void look_for_due_column(const InputTable& table, const OrderColumns& stated, InputReport& report);

}  // namespace fishbone
