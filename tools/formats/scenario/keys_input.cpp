#include <fmt/format.h>

#include <algorithm>

#include "tools/formats/orders/site_clock.hpp"
#include "tools/formats/orders/size_columns.hpp"
#include "tools/formats/orders/sku_rules.hpp"
#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/tables/columns.hpp"
#include "tools/formats/tables/decoded_text.hpp"

namespace fishbone {

ValueType<CountRange> count_range_type(int most) {
  const auto pair = value_type::list(value_type::whole(1, most), 1, 2);
  const std::string allowed = "[least, most] or one number, each " + value_type::whole(1, most).allowed;
  return {allowed, pair.schema,
          [=](const YamlValue& value) {
            const std::vector<int> ends = pair.read(value);
            if (ends.front() > ends.back()) refuse_value(value, allowed);
            return CountRange{ends.front(), ends.back()};
          },
          [=](const CountRange& range) {
            return pair.write({range.least, range.most});
          }};
}

void KeyTable::add_texts(std::string path, std::string& first, std::vector<std::string>& further,
                         std::string help) {
  const auto type = value_type::list(value_type::text(), 1, limits::kSheets);
  const auto read = [&, type](const YamlValue& value) {
    further = type.read(value);
    if (further.size() > 1 && std::ranges::any_of(further, &std::string::empty))
      refuse_value(value, "a list without empty items");
    first = further.front();
    further.erase(further.begin());
  };
  const auto write = [&, type] {
    return further.empty() ? YamlValue::quoted(first) : type.write(stated_parts(first, further));
  };
  keys_.push_back({std::move(path), std::move(help), "text, or a list of texts", type.schema, read, write});
}

namespace {

/// Text in which `fault` finds nothing to say.
ValueType<std::string> checked_text(std::string allowed, std::string (*fault)(const std::string&)) {
  ValueType<std::string> type = value_type::text();
  type.allowed = std::move(allowed);
  type.read = [read = type.read, allowed = type.allowed, fault](const YamlValue& value) {
    std::string text = read(value);
    if (const std::string cause = fault(text); !cause.empty())
      refuse_value(value, allowed + " (" + cause + ")");
    return text;
  };
  return type;
}

std::string encoding_fault(const std::string& name) {
  return name == "auto" || is_known_encoding(name) ? "" : "such as utf-8, windows-1252, gbk or shift_jis";
}

ValueType<std::map<std::string, std::vector<std::string>>> kept_values_type() {
  using KeptValues = std::map<std::string, std::vector<std::string>>;
  const auto values = value_type::list(value_type::text(), 1, 10'000);
  const std::string allowed = "a map from columns to a value or a list of values";
  const auto read = [=](const YamlValue& value) {
    if (value.kind != YamlValue::Kind::kMap) refuse_value(value, allowed);
    KeptValues kept;
    for (const YamlValue& item : value.items) kept[item.key] = values.read(item);
    return kept;
  };
  const auto write = [=](const KeptValues& kept) {
    YamlValue map{YamlValue::Kind::kMap};
    for (const auto& [column, listed] : kept) map.items.emplace_back(values.write(listed)).key = column;
    return map;
  };
  return {allowed, R"({"type": "object", "additionalProperties": )" + values.schema + "}", read, write};
}

void add_table_keys(KeyTable& keys, TableSettings& table) {
  using namespace value_type;
  const std::string prefix = table.section + ".";
  keys.add(prefix + "encoding", table.encoding,
           checked_text("auto, or the name of an encoding", encoding_fault),
           "For a text file without a byte-order mark.");
  keys.add(prefix + "delimiter", table.delimiter,
           choice<Delimiter>({"auto", "comma", "semicolon", "tab", "bar", "space"}),
           "What separates the cells.");
  keys.add(prefix + "decimal", table.decimal, choice<DecimalMark>({"auto", "point", "comma"}),
           "The decimal mark, which decides what `1,234` and `1.234` mean.");
  keys.add(prefix + "header", table.header, flag(), "Without a header row, give the columns by number.");
}

void add_generator_keys(KeyTable& keys, GeneratorSettings& generate) {
  using namespace value_type;
  const auto skus = whole(1, static_cast<int>(limits::kSkus));
  keys.add("orders.generate.count", generate.count, whole(1, static_cast<int>(limits::kRows)),
           "Orders to draw.");
  keys.add("orders.generate.skus", generate.skus, skus,
           "SKUs in the catalogue. All are stored, ordered or not.");
  keys.add("orders.generate.lines", generate.lines, count_range_type(10'000),
           "Lines an order, drawn uniformly, and never more than `skus`.");
  keys.add(
      "orders.generate.zipf", generate.zipf, number(0, 5),
      "The SKU of popularity rank r is drawn in proportion to r^-zipf. 0 is uniform; 1 is strongly skewed.");
  keys.add(
      "orders.generate.affinity", generate.affinity, number(0, 1),
      "The chance that a further line comes from the family of the order's first SKU, while any is left.");
  keys.add("orders.generate.family_size", generate.family_size, skus, "SKUs in a product family.");
  keys.add("orders.generate.quantity", generate.quantity, count_range_type(1'000'000),
           "Units a line, drawn uniformly.");
}

void add_order_keys(KeyTable& keys, OrderSettings& orders) {
  using namespace value_type;
  auto files = list(path(), 1, 10'000);
  files.allowed = "a path, a glob, or a list of them";
  keys.add_path("orders.file", orders.files, files, "The order files. Give this or `generate`.");
  auto headers_files = list(path(), 0, 10'000);
  headers_files.allowed = files.allowed;
  keys.add_path(
      "orders.headers_file", orders.headers_files, headers_files,
      "A table with a row an order, joined on the order column. The orders take their times from it.");
  keys.add(
      "orders.holdout", orders.holdout, number(0, 0.99),
      "The share of the orders, the latest, that no optimizer sees and the simulation replays. With 0 the "
      "history is replayed.");
  keys.add("orders.format", orders.format,
           choice<OrderFormat>({"auto", "lines", "baskets", "item_columns", "item_list"}),
           "A row is one order line, or else one whole order: its SKUs alone, its items in numbered columns, "
           "or its items listed in one cell.");
  keys.add("orders.sku_case", orders.sku_case, choice<SkuCase>({"keep", "fold"}),
           "`fold` turns SKUs to upper case, in SKU tables and slottings too.");
  keys.add("orders.exclude_skus", orders.exclude_skus, checked_text("a regular expression", pattern_fault),
           "Skips the SKUs in which it is found, after `sku_case`. RE2 syntax: no look-ahead.");
  keys.add("orders.max_line_units", orders.max_line_units, optional(positive(1e15)),
           "A line of more units is picked from pallets elsewhere, so it is skipped and counted.");
  keys.add("orders.date_order", orders.date_order,
           choice<DateOrder>({"auto", "day_first", "month_first", "year_first"}),
           "What 01/02/2024 or 01/02/03 means.");
  keys.add("orders.clock", orders.clock, choice<OrderClock>({"utc", "local"}),
           "The clock for days, hours and shifts where times have an offset, as in `09:56-07:00`: UTC, or "
           "the one that they were written by.");
  keys.add("orders.timezone", orders.timezone, checked_text("the name of a time zone", time_zone_fault),
           "The site's clock, such as `Europe/Berlin`, with its summer time. Times with an offset are turned "
           "into it, "
           "and others stay as they are. It wins over `clock`.");
  keys.add(
      "orders.keep", orders.keep, kept_values_type(),
      "Only the rows are read that have one of the values in each column, as in `{status: [Shipped, Paid]}`. "
      "A column may be one of `headers_file`.");
  keys.add("orders.blank_order", orders.blank_order, choice<BlankOrder>({"auto", "skip", "above"}),
           "A row with a SKU and no order number is skipped, or belongs to the order above it.");
  keys.add_texts("orders.sheet", orders.table.sheet, orders.table.further_sheets,
                 "The sheets of a workbook, by name or number, or `all` that have the columns. Not stated: "
                 "the one that has them.");
  add_table_keys(keys, orders.table);
  OrderColumns& columns = orders.columns;
  keys.add_texts("orders.columns.order", columns.order, columns.further_order,
                 "The column of order numbers, by header or by number from 1, or the several that name an "
                 "order together. Not stated: guessed, as are all columns.");
  keys.add_texts("orders.columns.sku", columns.sku, columns.further_sku,
                 "The column of SKUs, or several such as `[Style, Size]`.");
  keys.add("orders.columns.quantity", columns.quantity, text(),
           "The column of quantities, or `none`: 1 a line.");
  keys.add("orders.columns.time", columns.time, text(),
           "The column of dates, with or without times, or `none`: orders stay in file order.");
  keys.add("orders.columns.time_of_day", columns.time_of_day, text(),
           "The column of times, where the date stands alone, or `none`.");
  keys.add("orders.columns.due", columns.due, text(),
           "The column of due dates or times, which win over the cut-offs. A date alone means the end of "
           "that working "
           "day. It is read only if it is named here.");
  keys.add(
      "orders.columns.headers_order", columns.headers_order, text(),
      "The column of order numbers in `headers_file`. Not stated: the one whose values match the lines'.");
  add_generator_keys(keys, orders.generate);
}

void add_sku_table_keys(KeyTable& keys, SkuTableSettings& skus) {
  using namespace value_type;
  keys.add_path("skus.file", skus.file, path(), "An optional table with a row a SKU.");
  keys.add("skus.sheet", skus.table.sheet, text(),
           "The sheet of a workbook, by name or number. Not stated: the one that has the columns.");
  add_table_keys(keys, skus.table);
  keys.add("skus.size_unit", skus.size_unit, optional(choice<SizeUnit>(size_unit_names())),
           "The unit of the table's lengths. Volumes are in its cube, so `dm` stands for litres.");
  keys.add_texts("skus.columns.sku", skus.columns.sku, skus.columns.further_sku,
                 "The column of SKUs, or several as for the orders.");
  keys.add("skus.columns.bins", skus.columns.bins, text(), "The column of bins that a SKU fills, or `none`.");
  keys.add("skus.columns.volume", skus.columns.volume, text(),
           "The column of volumes, or `none`. With `size_unit` it is one unit's, in the cube of that. "
           "Otherwise it is the space that the SKU takes, in any one unit.");
  for (const auto& [name, column] :
       {std::pair("length", &skus.columns.length), std::pair("width", &skus.columns.width),
        std::pair("height", &skus.columns.height)}) {
    keys.add(fmt::format("skus.columns.{}", name), *column, text(),
             fmt::format("The column with the {} of one unit. It is read only if it is named here.", name));
  }
  keys.add("skus.columns.units_per_bin", skus.columns.units_per_bin, text(),
           "The column of units that a bin holds, which wins over the sizes. It is read only if it is named "
           "here.");
  keys.add("skus.columns.units_per_carton", skus.columns.units_per_carton, text(),
           "If the sizes are those of cartons, the column of units in a carton. It is read only if it is "
           "named here.");
  keys.add("skus.columns.size_unit", skus.columns.size_unit, text(),
           "The column with each row's unit of length, which wins over `skus.size_unit`. It is read only if "
           "it is named here.");
  keys.add("skus.columns.slot", skus.columns.slot, text(),
           "The column of slots that SKUs are pinned to, or `none`.");
}

}  // namespace

void add_input_keys(KeyTable& keys, OrderSettings& orders, SkuTableSettings& skus) {
  add_order_keys(keys, orders);
  add_sku_table_keys(keys, skus);
}

}  // namespace fishbone
