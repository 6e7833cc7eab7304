#include "tools/formats/orders/due_column.hpp"

#include <fmt/format.h>

#include "tools/formats/orders/column_signs.hpp"

namespace fishbone {

ColumnRole due_role(const OrderColumns& stated, bool is_here) {
  // The signs would draw the search for a header towards tables that old scenarios passed over.
  const bool is_read = is_here && stated.names_due();
  return {"due", is_read ? due_signs() : ColumnSigns{}, false, {is_read ? stated.due : "none"}};
}

void look_for_due_column(const InputTable& table, const OrderColumns& stated, InputReport& report) {
  if (!stated.due.empty() || !report.likely_due_column.empty()) return;
  const TableHead& head = table.head();
  const SampleColumns sample = table.sample();
  const ColumnFinder finder({{"due", due_signs()}}, "");
  for (const std::size_t column : finder.candidates(0, head.header, sample)) {
    // Any date would do as a guess, but most are those of a payment or a change.
    if (!finder.is_header_of(0, head.header[column]) || head.found.is_taken(column) ||
        sample[column].filled == 0)
      continue;
    report.likely_due_column = column_setting(head.header, column);
    report.detect("due column",
                  fmt::format("not read; set orders.columns.due to {} to use it", report.likely_due_column));
    return;
  }
}

}  // namespace fishbone
