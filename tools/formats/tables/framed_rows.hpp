#pragma once

#include "tools/formats/tables/open_table.hpp"

namespace fishbone {

/// Returns a list that is printed in a frame of bars and dashes, as SAP and database shells do, without its
/// rules, page titles and starred totals. Any other table comes back as it is.
OpenTable without_frame(OpenTable table, const ColumnFinder& columns);

}  // namespace fishbone
