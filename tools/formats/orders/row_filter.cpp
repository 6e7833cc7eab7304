#include "tools/formats/orders/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/scenario/yaml_value.hpp"
#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// This names a column of the headers file that the lines have too.
constexpr std::string_view kHeadersPrefix = "headers.";

std::string value_key(std::string_view value) {
  return value.empty() || is_zero_date(value) ? "" : upper_case(composed(trimmed(value)));
}

/// Returns by column whether it is filled on an order's first row alone, in an export that has that habit.
/// Without the habit, such a column may just be one that few lines fill.
std::vector<bool> columns_of_first_rows(const InputTable& table, const ColumnFinder::Columns& order_columns) {
  const std::size_t width = table.head().header.size();
  std::vector<std::size_t> on_first_rows(width);
  std::vector<bool> is_empty_below(width, true);
  std::size_t orders = 0;
  std::string order_above;
  const std::span<const SampleRow> rows = table.sample().rows();
  for (const SampleRow& row : rows) {
    const std::string order = sample_key(row, order_columns);
    const bool is_first = !order.empty() && std::exchange(order_above, order) != order;
    orders += is_first ? 1 : 0;
    for (std::size_t column = 0; column < std::min(width, row.cells.size()); ++column) {
      if (row.cells[column].empty()) continue;
      on_first_rows[column] += is_first ? 1 : 0;
      is_empty_below[column] = is_empty_below[column] && is_first;
    }
  }
  for (std::size_t column = 0; column < width && orders < rows.size(); ++column) {
    if (is_empty_below[column] && 2 * on_first_rows[column] > orders) return is_empty_below;
  }
  return std::vector<bool>(width);
}

std::string for_shell(const std::string& word) {
  std::string quoted = "'";
  for (const char letter : word) letter == '\'' ? quoted += R"('\'')" : quoted += letter;
  return quoted + "'";
}

std::string keep_option(const std::map<std::string, std::vector<std::string>>& keep) {
  YamlValue map{YamlValue::Kind::kMap};
  for (const auto& [column, values] : keep) {
    YamlValue& list = map.items.emplace_back(YamlValue::list({}));
    list.key = column;
    for (const std::string& value : values) list.items.push_back(YamlValue::quoted(value));
  }
  return "--set " + for_shell("orders.keep=" + flow_yaml(map));
}

}  // namespace

RowFilter::RowFilter(const OrderSettings& settings) : settings_(settings) {
  for (const auto& [column, values] : settings.keep) {
    Kept& kept = kept_[column];
    kept.lack = fmt::format("the orders have no column {}", shown(column));
    for (const std::string& value : values) kept.values.emplace(value_key(value), value);
  }
}

void RowFilter::start_lines(const InputTable& table, const ColumnFinder::Columns& order_columns) {
  header_of_lines_ = table.head().header;
  columns_.clear();
  for (auto& [name, kept] : kept_) {
    const ColumnFinder::Columns found = stated_columns(header_of_lines_, name);
    if (found.size() > 1)
      throw SettingError("orders.keep", fmt::format("{} has several columns {}; name one by its number",
                                                    table.rows().place(), shown(name)));
    if (!found.empty()) {
      columns_.push_back({found[0], &kept});
      kept.is_in_lines = true;
    } else if (!std::exchange(kept.is_lacking, true)) {
      kept.lack = fmt::format("{} has no column {}{}", table.rows().place(), shown(name),
                              did_you_mean(name, header_of_lines_));
    }
  }
  watch_statuses(table, false);
  if (columns_.empty()) return;
  const std::vector<bool> holds_for_order = columns_of_first_rows(table, order_columns);
  for (Column& column : columns_) column.holds_for_order = holds_for_order[column.index];
}

void RowFilter::start_headers(const InputTable& table) {
  columns_.clear();
  for (auto& [name, kept] : kept_) {
    if (kept.is_in_lines) continue;
    const ColumnFinder::Columns found = stated_columns(
        table.head().header, name.starts_with(kHeadersPrefix) ? name.substr(kHeadersPrefix.size()) : name);
    if (found.empty())
      throw SettingError("orders.keep", fmt::format("{}, and nor has {}", kept.lack, table.rows().place()));
    columns_.push_back({found[0], &kept});
    kept.is_in_headers = true;
  }
  watch_statuses(table, true);
}

void RowFilter::watch_statuses(const InputTable& table, bool is_headers) {
  const TableHead& head = table.head();
  for (std::size_t index = 0; index < head.header.size(); ++index) {
    const std::string& header = head.header[index];
    if (head.found.is_taken(index) || !StatusColumn::may_have_header(header) ||
        std::ranges::find(columns_, index, &Column::index) != columns_.end())
      continue;
    std::string name = stated_columns(head.header, header).size() == 1 ? header : std::to_string(index + 1);
    if (is_headers && !stated_columns(header_of_lines_, name).empty()) name.insert(0, kHeadersPrefix);
    columns_.push_back({index, nullptr, &statuses_.try_emplace(name, header).first->second});
  }
}

bool RowFilter::can_leave_out() const {
  return std::ranges::any_of(columns_, [](const Column& column) { return column.kept != nullptr; });
}

bool RowFilter::keeps(const InputTable& table, std::string_view order) {
  if (columns_.empty()) return true;
  const bool continues_order = order == order_above_;
  if (!continues_order) order_above_ = order;
  bool is_kept = true;
  for (Column& column : columns_) {
    // A status that no setting names must not have a file refused for a formula.
    const std::vector<TableCell>& cells = table.rows().row().cells;
    const std::string_view value = column.kept != nullptr        ? table.rows().cell(column.index).text
                                   : column.index < cells.size() ? cells[column.index].text
                                                                 : "";
    if (column.value != value && !(value.empty() && column.holds_for_order && continues_order)) {
      column.value = value;
      if (column.kept != nullptr) column.passes = column.kept->takes(value);
    }
    is_kept &= column.passes;
  }
  for (const Column& column : columns_) {
    if (is_kept && column.status != nullptr) column.status->count(column.value.value_or(""));
  }
  return is_kept;
}

bool RowFilter::Kept::takes(std::string_view value) {
  std::string key = value_key(value);
  if (!values.contains(key) && is_missing_value(value)) key.clear();
  if (!values.contains(key)) return false;
  keys_seen.insert(key);
  return true;
}

void RowFilter::finish(InputReport& report) const {
  for (const auto& [name, kept] : kept_) {
    if (kept.is_in_lines ? kept.is_lacking : !kept.is_in_headers)
      throw SettingError("orders.keep", kept.lack);
    for (const auto& [key, value] : kept.values) {
      if (!kept.keys_seen.contains(key))
        report.warn(
            fmt::format("No row has {} under {}, which orders.keep lists.", shown(value), shown(name)));
    }
  }
  std::map<std::string, std::vector<std::string>> proposal = settings_.keep;
  std::vector<std::string> findings;
  for (const auto& [name, status] : statuses_) {
    const std::optional<StatusColumn::Verdict> verdict = status.verdict();
    if (!verdict) continue;
    findings.push_back(fmt::format("{} with {} under {}", counted(verdict->unpicked_rows, "row"),
                                   verdict->unpicked, shown(name)));
    proposal[name] = verdict->picked;
  }
  if (findings.empty()) return;
  report.warn(
      fmt::format("Rows that the site may never pick are counted: {}. To leave them out, add {}. To keep "
                  "them, list their values there too.",
                  joined(findings, ", and "), keep_option(proposal)));
}

}  // namespace fishbone
