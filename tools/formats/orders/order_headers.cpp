#include "tools/formats/orders/order_headers.hpp"

#include <fmt/core.h>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/column_signs.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

enum HeaderRole { kHeadedOrderColumn, kHeadedTimeColumn, kHeadedClockColumn };

/// The order column is best headed as in the lines, but a table of orders often calls it just `id`.
ColumnFinder header_columns(const OrderSettings& settings, const std::vector<std::string>& order_headers) {
  const OrderColumns& stated = settings.columns;
  ColumnRole order{"order", order_signs(), true};
  order.signs.further_headers.emplace_back("id no nr number name");
  if (!settings.table.header) {
    order.stated = stated_parts(stated.order, stated.further_order);
  } else if (order_headers.size() > 1) {
    order.stated = order_headers;
  } else if (!order_headers.empty()) {
    order.signs.usual_headers.insert(order.signs.usual_headers.begin(), header_key(order_headers[0]));
  }
  return {{std::move(order),
           {"time", time_signs(), true, stated_parts(stated.time)},
           {"time_of_day", time_of_day_signs(), false, stated_parts(stated.time_of_day)}},
          settings.table.section};
}

}  // namespace

bool looks_like_order_headers(const TableSample& sample, const OrderSettings& settings) {
  if (sample.fit.has_all_required || sample.rows.empty()) return false;
  const SampleColumns values = sample_columns(sample, settings.table);
  const OrderColumns& stated = settings.columns;
  try {
    const ColumnFinder::Found found =
        header_columns(settings, stated_parts(stated.order, stated.further_order))
            .find(sample.header_row().cells, values, "");
    const ColumnValues& orders = values[found.columns[kHeadedOrderColumn].back()];
    return orders.distinct == orders.filled;
  } catch (const InputError&) {
    // Reading it as order lines says what it lacks.
    return false;
  }
}

void read_order_headers(std::unique_ptr<ByteSource> file, const OrderSettings& settings,
                        const std::vector<std::string>& order_headers, const OrderCollector& collector,
                        OrderTimes& times, InputReport& report) {
  const std::string name = file->name();
  const ColumnFinder columns = header_columns(settings, order_headers);
  const TableSettings saved{.section = settings.table.section,
                            .encoding = settings.table.encoding,
                            .sheet = "all",
                            .header = settings.table.header};
  InputReport own;
  std::size_t matched = 0;
  std::string unmatched;
  const auto read_table = [&](OpenTable opened) {
    InputTable table(std::move(opened), saved, columns, own);
    while (table.next()) {
      const OrderId order = collector.known_order(table.id(kHeadedOrderColumn));
      if (!order.valid()) {
        if (unmatched.empty()) unmatched = table.id(kHeadedOrderColumn);
        continue;
      }
      ++matched;
      times.read(table.cell(kHeadedTimeColumn).text, table.cell(kHeadedClockColumn).text, table.rows());
      times.stamp(order, table.rows());
    }
  };
  InputReport passed_over;
  for_each_table(std::move(file), saved, columns, passed_over, read_table);
  if (matched == 0) {
    throw InputError(fmt::format("{}: none of its {} names an order of the lines{}; are they numbered alike?",
                                 name, counted(own.rows, "row"),
                                 unmatched.empty() ? "" : ", as " + shown(unmatched) + " does not"));
  }
  report.detect("headers file", fmt::format("{}, {}, {} of them with order lines", name,
                                            counted(own.rows, "row"), counted(matched)));
  for (const auto& [what, value] : own.detected) report.detect("headers file " + what, value);
  for (const std::string& warning : own.warnings) report.warn(warning);
}

}  // namespace fishbone
