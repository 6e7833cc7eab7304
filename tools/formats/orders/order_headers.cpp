#include "tools/formats/orders/order_headers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/column_signs.hpp"
#include "tools/formats/orders/due_column.hpp"
#include "tools/formats/orders/order_shape.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

enum HeaderRole { kHeadedOrderColumn, kHeadedTimeColumn, kHeadedClockColumn, kHeadedDueColumn };

ColumnFinder header_columns(const OrderSettings& settings, std::vector<std::string> order_columns) {
  const OrderColumns& stated = settings.columns;
  ColumnRole order{"headers_order", order_signs(), true, std::move(order_columns)};
  order.signs.further_headers.emplace_back("id entityid no nr number name");
  return {{std::move(order),
           {"time", time_signs(), true, stated_parts(stated.time)},
           {"time_of_day", time_of_day_signs(), false, stated_parts(stated.time_of_day)},
           due_role(stated, true)},
          settings.table.section};
}

/// The order's columns, as far as the settings and the lines give them.
std::vector<std::string> given_order_columns(const OrderSettings& settings,
                                             const std::vector<std::string>& order_headers) {
  const OrderColumns& stated = settings.columns;
  if (!stated.headers_order.empty()) return {stated.headers_order};
  if (!settings.table.header) return stated_parts(stated.order, stated.further_order);
  return order_headers.size() > 1 ? order_headers : std::vector<std::string>{};
}

/// A table of orders often has both an id and a number. The one to join on is that whose values the lines
/// have. If both fit, it is the one headed as in the lines, or else an id for an id.
std::vector<std::string> matching_column(const TableSample& sample, const TableSettings& settings,
                                         const std::string& header_in_lines,
                                         const OrderCollector& collector) {
  const std::vector<std::string>& header = sample.header_row().cells;
  const SampleColumns values = sample_columns(sample, settings);
  const std::string wanted = header_key(header_in_lines);
  const Stems order_stems(order_signs().hints + " id no nr number name invoice transaction");
  std::tuple<bool, bool, std::size_t, bool> best_merit{};
  std::vector<std::string> best;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::string key = header_key(header[column]);
    if (key != wanted && (!order_stems.are_in(key) || 2 * values[column].distinct <= values[column].filled ||
                          orderer_stems().are_in(key)))
      continue;
    const auto known = static_cast<std::size_t>(std::ranges::count_if(
        values.rows(), [&](const SampleRow& row) { return collector.known_order(row[column]).valid(); }));
    const bool is_alike = key.ends_with("id") == wanted.ends_with("id");
    const std::tuple merit(key == wanted, is_alike && 2 * known > values.rows().size(), known, is_alike);
    if ((known == 0 && key != wanted) || merit <= best_merit) continue;
    best_merit = merit;
    best = {std::to_string(column + 1)};
  }
  return best;
}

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

/// Returns that of the first table, or an empty one if the file cannot be opened.
TableSample top_of(const std::filesystem::path& file, const OrderSettings& settings,
                   const ColumnFinder& finder) {
  std::optional<TableSample> top;
  InputReport unheard;
  try {
    // A pipe cannot be read twice.
    if (std::error_code error; !is_regular_file(file, error)) return {};
    const auto keep_first = [&](OpenTable table) {
      if (!top) top = std::move(table.sample);
    };
    for_each_table(file_bytes(file), settings.table, finder, unheard, keep_first, kHeaderRows);
  } catch (const InputError&) {
    // Reading it as order lines gives the message.
  }
  return top.value_or(TableSample{});
}

}  // namespace

std::vector<std::filesystem::path> headers_among(const std::vector<std::filesystem::path>& files,
                                                 const OrderSettings& settings) {
  if (files.size() < 2) return {};
  const ColumnFinder finder = line_columns(settings);
  std::set<ColumnFinder::Header> of_lines;
  std::vector<std::pair<std::filesystem::path, ColumnFinder::Header>> alike;
  for (const std::filesystem::path& file : files) {
    const TableSample top = top_of(file, settings, finder);
    if (looks_like_order_headers(top, settings)) {
      alike.emplace_back(file, top.header_row().cells);
    } else {
      of_lines.insert(top.rows.empty() ? ColumnFinder::Header{} : top.header_row().cells);
    }
  }
  std::vector<std::filesystem::path> headers;
  for (const auto& [file, header] : alike) {
    if (!of_lines.empty() && !of_lines.contains(header)) headers.push_back(file);
  }
  return headers;
}

void read_order_headers(std::unique_ptr<ByteSource> file, const OrderSettings& settings,
                        const ReadLines& lines, InputReport& report) {
  const std::vector<std::string>& order_headers = lines.order_headers;
  const OrderCollector& collector = lines.collector;
  OrderTimes& times = lines.times;
  const std::string name = file->name();
  const std::vector<std::string> given = given_order_columns(settings, order_headers);
  const ColumnFinder columns = header_columns(settings, given);
  const TableSettings saved{.section = settings.table.section,
                            .encoding = settings.table.encoding,
                            .sheet = "all",
                            .header = settings.table.header};
  InputReport own;
  std::size_t matched = 0;
  bool has_time = false;
  std::string unmatched;
  const ColumnFinder sku_column({{"sku", sku_signs(), true}}, "");
  const auto read_table = [&](OpenTable opened) {
    // A workbook may have the lines too, with dates of another kind.
    const bool is_sheet =
        opened.delimiter == 0 && !opened.sample.rows.empty() && opened.sample.rows.back().record == 0;
    if (is_sheet && sku_column.fit(opened.sample.header_row().cells).named_roles > 0) return;
    const bool is_sought = given.empty() && !opened.sample.rows.empty();
    const ColumnFinder joined_on = header_columns(
        settings, is_sought ? matching_column(opened.sample, saved, order_headers.at(0), collector) : given);
    InputTable table(std::move(opened), saved, joined_on, own);
    look_for_due_column(table, settings.columns, report);
    lines.filter.start_headers(table);
    if (lines.filter.can_leave_out()) lines.verdicts.resize(collector.orders());
    while (table.next()) {
      const OrderId order = collector.known_order(table.id(kHeadedOrderColumn));
      if (!order.valid()) {
        if (unmatched.empty()) unmatched = table.id(kHeadedOrderColumn);
        continue;
      }
      ++matched;
      const bool is_kept = lines.filter.keeps(table, "");
      if (!lines.verdicts.empty())
        lines.verdicts[order.index()] = is_kept ? HeaderVerdict::kKept : HeaderVerdict::kLeftOut;
      has_time |= !is_missing_value(table.cell(kHeadedTimeColumn).text);
      if (!is_kept) continue;
      times.read(table.cell(kHeadedTimeColumn).text, table.cell(kHeadedClockColumn).text, table.rows());
      times.read_due(table.cell(kHeadedDueColumn).text, table.rows());
      times.stamp(order, table.rows());
    }
  };
  InputReport passed_over;
  for_each_table(std::move(file), saved, columns, passed_over, read_table);
  if (matched == 0) {
    throw InputError(fmt::format(
        "{}: none of its {} names an order of the lines{}; are they numbered alike? "
        "orders.columns.headers_order names the column to join on",
        name, counted(own.rows, "row"), unmatched.empty() ? "" : ", as " + shown(unmatched) + " does not"));
  }
  if (!has_time)
    throw InputError(name + ": its column of times is empty; set orders.columns.time to another");
  report.detect("headers file", fmt::format("{}, {}, {} of them with order lines", name,
                                            counted(own.rows, "row"), counted(matched)));
  for (const auto& [what, value] : own.detected)
    report.detect("headers file " + (what.starts_with("headers_") ? what.substr(what.find('_') + 1) : what),
                  value);
  for (const std::string& warning : own.warnings) report.warn(warning);
}

}  // namespace fishbone
