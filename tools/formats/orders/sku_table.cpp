#include "tools/formats/orders/sku_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/catalogue.hpp"
#include "tools/formats/orders/column_signs.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/orders/size_warnings.hpp"
#include "tools/formats/orders/sku_rules.hpp"
#include "tools/formats/tables/file_patterns.hpp"
#include "tools/formats/tables/number_column.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// The roles from kVolumeColumn on hold numbers.
enum SkuRole {
  kListedSkuColumn,
  kBinsColumn,
  kPinColumn,
  kSizeUnitColumn,
  kVolumeColumn,
  kLengthColumn,
  kWidthColumn,
  kHeightColumn,
  kUnitsPerBinColumn,
  kUnitsPerCartonColumn,
  kSkuRoles
};

ColumnFinder sku_columns(const SkuTableSettings& settings) {
  const SkuColumns& stated = settings.columns;
  const auto if_named = [](const char* name, const std::string& setting) {
    return ColumnRole{name, {}, false, {setting.empty() ? "none" : setting}};
  };
  return {{{"sku", sku_signs(), true, stated_parts(stated.sku, stated.further_sku)},
           {"bins",
            {{"bins bincount nbins numbins numberofbins binsneeded 格数 货格数 占用格数"}},
            false,
            stated_parts(stated.bins)},
           {"slot", slot_signs(), false, stated_parts(stated.slot)},
           if_named("size_unit", stated.size_unit),
           {"volume",
            {{"volume vol volumem3 volumel volumecm3 unitvolume cube cbm volumen 体积 容积"}},
            false,
            stated_parts(stated.volume)},
           if_named("length", stated.length),
           if_named("width", stated.width),
           if_named("height", stated.height),
           if_named("units_per_bin", stated.units_per_bin),
           if_named("units_per_carton", stated.units_per_carton)},
          settings.table.section};
}

void check_size_settings(const SkuTableSettings& settings) {
  const SkuColumns& named = settings.columns;
  const auto sides =
      std::ranges::count_if(std::array{named.length, named.width, named.height}, names_a_column);
  if (sides == 1 || sides == 2)
    throw SettingError("skus.columns", "name all three of length, width and height, or none of them");
  if ((sides == 3 || names_a_column(named.units_per_carton) || names_a_column(named.size_unit)) &&
      !settings.size_unit)
    throw SettingError("skus.size_unit", "the sizes need a unit; give one of " + joined(size_unit_names()));
}

struct ListedSku {
  /// Returns the size of one unit, if the row has one.
  std::optional<double> litres(SizeUnit unit) const {
    const auto cube = [&](SkuRole role) { return litres_in_cube(own_units[role].value_or(unit)); };
    const double sides = numbers[kLengthColumn] * numbers[kWidthColumn] * numbers[kHeightColumn] *
                         std::cbrt(cube(kLengthColumn) * cube(kWidthColumn) * cube(kHeightColumn));
    const double whole = sides > 0 ? sides : numbers[kVolumeColumn] * cube(kVolumeColumn);
    if (whole == 0 || numbers[kUnitsPerCartonColumn] == 0) return std::nullopt;
    return whole / numbers[kUnitsPerCartonColumn];
  }

  Sku sku;
  std::size_t line = 0;
  /// By role. Product masters write 0 for what they do not know, so that stands for an empty cell too.
  std::array<double, kSkuRoles> numbers{};
  /// By role, the unit that a cell, its row or its header names.
  std::array<std::optional<SizeUnit>, kSkuRoles> own_units{};
  std::string number_cells;
};

/// Reads the rows of a SKU table.
class SkuRows {
 public:
  SkuRows(OpenTable opened, const SkuTableSettings& settings, InputReport& report)
      : settings_(settings),
        columns_(sku_columns(settings)),
        report_(report),
        table_(std::move(opened), settings.table, columns_, report) {
    for (std::size_t role = 0; role < kSkuRoles; ++role)
      numbers_.emplace_back(columns_.role(role).name, table_);
  }

  const InputTable& table() const { return table_; }
  /// Returns the columns of sizes that are read in `skus.size_unit`, whatever their headers say.
  std::vector<std::size_t> columns_in_stated_unit() const {
    std::vector<std::size_t> columns;
    for (const SkuRole role : {kLengthColumn, kWidthColumn, kHeightColumn, kVolumeColumn}) {
      if (table_.has(role) && !header_units_[role]) columns.push_back(table_.head().found.columns[role][0]);
    }
    return columns;
  }

  std::map<std::string, ListedSku> read(const OrderSettings& orders) {
    const SkuFilter filter(orders.exclude_skus);
    std::map<std::string, ListedSku> skus;
    while (table_.next()) {
      const std::string code = sku_code(table_.id(kListedSkuColumn), orders.sku_case);
      if (code.empty() || filter.excludes(code)) {
        ++report_.skipped[code.empty() ? "no_sku" : "excluded_sku"];
        continue;
      }
      const ListedSku listed = read_row();
      const auto [entry, is_new] = skus.emplace(code, listed);
      ListedSku& first = entry->second;
      if (is_new) {
        for (std::size_t role = kVolumeColumn; role < kSkuRoles; ++role) {
          if (first.numbers[role] > 0) numbers_[role].keep_in(first.numbers[role]);
        }
        if (skus.size() > limits::kSkus)
          table_.rows().fail("over the limit of " + counted(limits::kSkus, "SKU"));
      } else if (first.sku.bins == listed.sku.bins && first.sku.pinned_slot == listed.sku.pinned_slot &&
                 first.number_cells == listed.number_cells) {
        ++report_.skipped["repeated_sku"];
      } else {
        table_.rows().fail(fmt::format("the SKU {} has other values on line {}", shown(code), first.line));
      }
    }
    for (NumberColumn& column : numbers_) column.settle(report_);
    return skus;
  }

 private:
  using Units = std::array<std::optional<SizeUnit>, kSkuRoles>;

  /// `skus.size_unit` overrules headers that agree. It cannot be meant for all of them where they differ.
  Units units_of_differing_headers() const {
    Units units{};
    std::set<SizeUnit> named;
    for (std::size_t role = kVolumeColumn; role <= kHeightColumn; ++role) {
      if (!table_.has(role)) continue;
      const TableHead& head = table_.head();
      units[role] = size_header(head.header[head.found.columns[role][0]]).value_or(SizeHeader{}).unit;
      if (units[role]) named.insert(*units[role]);
    }
    if (named.size() > 1) return units;
    // A volume beside the sides has a unit of its own.
    Units of_volume{};
    if (table_.has(kLengthColumn)) of_volume[kVolumeColumn] = units[kVolumeColumn];
    return of_volume;
  }

  Units units_of_row() const {
    Units units = header_units_;
    const std::string_view cell = table_.cell(kSizeUnitColumn).text;
    if (is_missing_value(cell)) return units;
    const bool has_sides = table_.has(kLengthColumn);
    const std::optional<SizeUnit> unit = size_cell(cell, !has_sides).unit;
    if (!unit)
      table_.rows().fail(fmt::format("{} is not a unit of {}", shown(cell), has_sides ? "length" : "volume"));
    if (has_sides) units[kLengthColumn] = units[kWidthColumn] = units[kHeightColumn] = unit;
    if (!has_sides) units[kVolumeColumn] = unit;
    return units;
  }

  ListedSku read_row() {
    const CountedRows& rows = table_.rows();
    ListedSku listed{.line = rows.row().line, .own_units = units_of_row()};
    if (!table_.has(kUnitsPerCartonColumn)) listed.numbers[kUnitsPerCartonColumn] = 1;
    if (const TableCell cell = table_.cell(kBinsColumn); !is_missing_value(cell.text)) {
      listed.sku.bins = read_whole_cell(cell, 1, limits::kBins, "number of bins", rows);
      listed.sku.are_bins_stated = true;
    }
    if (const TableCell cell = table_.cell(kPinColumn); !is_missing_value(cell.text))
      listed.sku.pinned_slot = SlotId(read_whole_cell(cell, 0, limits::kSlots, "slot", rows));
    for (std::size_t role = kVolumeColumn; role < kSkuRoles; ++role) {
      TableCell cell = table_.cell(role);
      if (is_missing_value(cell.text)) continue;
      listed.number_cells += fmt::format("{}:{};", role, cell.text);
      if (settings_.size_unit && role <= kHeightColumn) {
        const SizeCell size = size_cell(cell.text, role == kVolumeColumn);
        if (size.number.empty()) continue;
        cell.text = size.number;
        if (size.unit) listed.own_units[role] = size.unit;
      }
      const double number = listed.numbers[role] = numbers_[role].read(cell, rows);
      if (number < 0 || (number == 0 && role == kVolumeColumn && !settings_.size_unit))
        rows.fail(fmt::format("the {} {} is not above 0", columns_.role(role).name, shown(cell.text)));
    }
    return listed;
  }

  const SkuTableSettings& settings_;
  ColumnFinder columns_;
  InputReport& report_;
  InputTable table_;
  Units header_units_ = units_of_differing_headers();
  std::vector<NumberColumn> numbers_;
};

/// Returns the SKU with what follows from its numbers.
Sku completed(const ListedSku& listed, const SkuTableSettings& settings, const BinSettings& bins) {
  // Without the allowance, a unit of exactly a tenth of a bin could fit nine times.
  constexpr double kAllowance = 1 + 1e-9;
  constexpr double kMostUnits = 1e9;
  Sku sku = listed.sku;
  if (!settings.size_unit && listed.numbers[kVolumeColumn] > 0) sku.volume = listed.numbers[kVolumeColumn];
  const std::optional<double> litres = settings.size_unit ? listed.litres(*settings.size_unit) : std::nullopt;
  if (listed.numbers[kUnitsPerBinColumn] > 0) {
    sku.units_per_bin = listed.numbers[kUnitsPerBinColumn];
  } else if (litres && bins.volume_l) {
    sku.units_per_bin = std::min(std::floor(*bins.volume_l / *litres * kAllowance), kMostUnits);
  }
  return sku;
}

void report_on_sizes(const std::map<std::string, ListedSku>& skus, const SkuRows& rows,
                     const SkuTableSettings& settings, InputReport& report) {
  const InputTable& table = rows.table();
  const std::vector<std::string> proposed = propose_sizes(table, settings).settings;
  if (!proposed.empty()) report.detect("sizes not read", "to use them, set " + joined(proposed));
  const std::vector<ColumnFinder::Columns>& columns = table.head().found.columns;
  if (proposed.empty() &&
      std::all_of(columns.begin() + kBinsColumn, columns.end(), std::mem_fn(&ColumnFinder::Columns::empty)))
    report.warn(table.rows().place() + " has no column of bins, sizes or slot; name them in skus.columns.");
  if (!settings.size_unit) return;
  std::vector<UnitSize> sizes;
  for (const auto& [code, listed] : skus) {
    if (const std::optional<double> litres = listed.litres(*settings.size_unit))
      sizes.push_back({code, *litres});
  }
  report_sizes(std::move(sizes), table, rows.columns_in_stated_unit(), settings, report);
}

void warn_of_skus_without_size(const Catalogue& catalogue, const SkuTableSettings& settings,
                               const BinSettings& bins, InputReport& report) {
  if (settings.size_unit && !bins.volume_l) {
    report.warn("The sizes of skus.file have no effect until racks.bin_volume_l says how large a bin is.");
  }
  if (!(settings.size_unit && bins.volume_l) && !names_a_column(settings.columns.units_per_bin)) return;
  const auto lacks_size = [](const Sku& sku) { return !sku.units_per_bin; };
  const auto first = std::ranges::find_if(catalogue, lacks_size);
  if (first == catalogue.end()) return;
  report.warn(
      fmt::format("There is no size for {} of {}, such as {}. A bin is assumed to hold {:g} units of those, "
                  "as stock.units_per_bin says.",
                  counted(std::ranges::count_if(catalogue, lacks_size)), counted(catalogue.size(), "SKU"),
                  shown(first->code), bins.usual_units));
}

}  // namespace

std::unique_ptr<ByteSource> sku_table_bytes(const SkuTableSettings& settings) {
  const std::vector<std::filesystem::path> tables = expand_patterns({settings.file}, "skus.file");
  if (tables.size() > 1) throw SettingError("skus.file", "names several files; give one");
  return file_bytes(tables[0]);
}

SizeProposal propose_sizes(const SkuTableSettings& settings) {
  InputReport unheard;
  const SkuRows rows(open_table(sku_table_bytes(settings), settings.table, sku_columns(settings), unheard),
                     settings, unheard);
  return propose_sizes(rows.table(), settings);
}

void apply_sku_table(std::unique_ptr<ByteSource> file, const SkuTableSettings& settings,
                     const OrderSettings& orders, OrderBook& book, InputReport& report,
                     const BinSettings& bins) {
  check_size_settings(settings);
  const std::string name = file->name();
  InputReport table_report;
  SkuRows rows(open_table(std::move(file), settings.table, sku_columns(settings), table_report), settings,
               table_report);
  const std::map<std::string, ListedSku> skus = rows.read(orders);
  report_on_sizes(skus, rows, settings, table_report);

  std::vector<std::string> codes;
  codes.reserve(skus.size());
  for (const auto& [code, listed] : skus) codes.push_back(code);
  const std::size_t unordered = add_skus(book, std::move(codes));
  for (const auto& [code, listed] : skus) {
    Sku& sku = book.catalogue[find_sku(book.catalogue, code)];
    sku = completed(listed, settings, bins);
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
  warn_of_skus_without_size(book.catalogue, settings, bins, report);
}

}  // namespace fishbone
