#include "tools/formats/orders/sku_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "tools/formats/orders/catalogue.hpp"
#include "tools/formats/orders/column_signs.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/orders/sku_rules.hpp"
#include "tools/formats/tables/number_column.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

enum SkuRole { kListedSkuColumn, kBinsColumn, kVolumeColumn, kPinColumn };

std::vector<ColumnRole> sku_roles(const SkuColumns& stated) {
  return {{"sku", sku_signs(), true, stated_parts(stated.sku, stated.further_sku)},
          {"bins",
           {{"bins bincount nbins numbins numberofbins binsneeded 格数 货格数 占用格数"}},
           false,
           stated_parts(stated.bins)},
          {"volume",
           {{"volume vol volumem3 volumel volumecm3 unitvolume cube cbm volumen 体积 容积"}},
           false,
           stated_parts(stated.volume)},
          {"slot", slot_signs(), false, stated_parts(stated.slot)}};
}

struct ListedSku {
  Sku sku;
  std::size_t line = 0;
  std::string volume_cell;
};

ListedSku read_listed_sku(const InputTable& table, NumberColumn& volumes) {
  const CountedRows& rows = table.rows();
  ListedSku listed{.line = rows.row().line};
  if (const TableCell cell = table.cell(kBinsColumn); !is_missing_value(cell.text)) {
    listed.sku.bins = read_whole_cell(cell, 1, limits::kBins, "number of bins", rows);
  }
  if (const TableCell cell = table.cell(kPinColumn); !is_missing_value(cell.text)) {
    listed.sku.pinned_slot = SlotId(read_whole_cell(cell, 0, limits::kSlots, "slot", rows));
  }
  if (const TableCell cell = table.cell(kVolumeColumn); !is_missing_value(cell.text)) {
    listed.volume_cell = cell.text;
    listed.sku.volume = volumes.read(cell, rows);
    if (listed.sku.volume <= 0.0) rows.fail(fmt::format("the volume {} is not above 0", shown(cell.text)));
  }
  return listed;
}

std::map<std::string, ListedSku> read_listed_skus(std::unique_ptr<ByteSource> file,
                                                  const SkuTableSettings& settings,
                                                  const OrderSettings& orders, InputReport& report) {
  const ColumnFinder columns(sku_roles(settings.columns), settings.table.section);
  OpenTable opened = open_table(std::move(file), settings.table, columns, report);
  NumberColumn volumes("volume", settings.table, opened.delimiter);
  InputTable table(std::move(opened), settings.table, columns, report);
  if (!table.has(kBinsColumn) && !table.has(kVolumeColumn) && !table.has(kPinColumn)) {
    report.warn(table.rows().place() + " has no column of bins, volume or slot; name them in skus.columns.");
  }
  const SkuFilter filter(orders.exclude_skus);
  std::map<std::string, ListedSku> skus;
  while (table.next()) {
    const std::string code = sku_code(table.id(kListedSkuColumn), orders.sku_case);
    if (code.empty() || filter.excludes(code)) {
      ++report.skipped[code.empty() ? "no_sku" : "excluded_sku"];
      continue;
    }
    const ListedSku listed = read_listed_sku(table, volumes);
    const auto [entry, is_new] = skus.emplace(code, listed);
    ListedSku& first = entry->second;
    if (is_new) {
      if (first.sku.volume) volumes.keep_in(*first.sku.volume);
      if (skus.size() > limits::kSkus)
        table.rows().fail("over the limit of " + counted(limits::kSkus, "SKU"));
    } else if (first.sku.bins == listed.sku.bins && first.sku.pinned_slot == listed.sku.pinned_slot &&
               first.volume_cell == listed.volume_cell) {
      ++report.skipped["repeated_sku"];
    } else {
      table.rows().fail(fmt::format("the SKU {} has other values on line {}", shown(code), first.line));
    }
  }
  volumes.settle(report);
  return skus;
}

}  // namespace

void apply_sku_table(std::unique_ptr<ByteSource> file, const SkuTableSettings& settings,
                     const OrderSettings& orders, OrderBook& book, InputReport& report) {
  const std::string name = file->name();
  InputReport table_report;
  const std::map<std::string, ListedSku> skus =
      read_listed_skus(std::move(file), settings, orders, table_report);

  std::vector<std::string> codes;
  codes.reserve(skus.size());
  for (const auto& [code, listed] : skus) codes.push_back(code);
  const std::size_t unordered = add_skus(book, std::move(codes));
  for (const auto& [code, listed] : skus) {
    Sku& sku = book.catalogue[find_sku(book.catalogue, code)];
    sku = listed.sku;
    sku.code = code;
  }

  report.detect("SKU table",
                fmt::format("{}, {} of them in no order", counted(skus.size(), "SKU"), counted(unordered)));
  for (const auto& [what, value] : table_report.detected) report.detect("SKU table " + what, value);
  for (const auto& [reason, count] : table_report.skipped) {
    report.detect("SKU table skipped", fmt::format("{} ({})", counted(count), reason));
  }
  for (const std::string& warning : table_report.warnings) report.warn(warning);
  const auto unlisted =
      std::ranges::find_if(book.catalogue, [&](const Sku& sku) { return !skus.contains(sku.code); });
  if (unordered > 0 && unlisted != book.catalogue.end()) {
    report.warn(fmt::format(
        "{} lacks {} of the orders, such as {}, and has {} in no order. Are they spelled alike?", name,
        counted(book.catalogue.size() - skus.size(), "SKU"), shown(unlisted->code), counted(unordered)));
  }
}

}  // namespace fishbone
