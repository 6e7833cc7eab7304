#include "tools/formats/slotting_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <deque>
#include <map>
#include <set>

#include "sim/warehouse/error.hpp"
#include "tools/formats/csv_writer.hpp"
#include "tools/formats/orders/column_signs.hpp"
#include "tools/formats/orders/id_warnings.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/orders/sku_rules.hpp"
#include "tools/formats/tables/number_column.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

enum SlottingRole {
  kSlottedSkuColumn,
  kRackColumn,
  kSlotColumn,
  kZoneColumn,
  kAisleColumn,
  kPositionColumn,
  kXColumn,
  kYColumn,
  kLocationColumn,
  kOnHandColumn
};

/// How a file says where a SKU is.
enum class PlaceForm { kSlot, kPoint, kCode };

ColumnFinder slotting_columns(const SlottingColumns& stated, std::vector<std::string> sku_columns) {
  const auto optional = [](const char* name, ColumnSigns signs, const std::string& setting) {
    return ColumnRole{name, std::move(signs), false, stated_parts(setting)};
  };
  return {{{"sku", sku_signs(), true, std::move(sku_columns)},
           optional("rack", {{"rack rackid rackno racknumber pod podid 货架 货架号 货架编号"}}, stated.rack),
           optional("slot", slot_signs(), stated.slot),
           optional("zone", {{"zone 区域 库区"}}, stated.zone),
           optional("aisle", {{"aisle 巷道 通道"}}, stated.aisle),
           optional("position", {{"position 位置"}}, stated.position),
           optional("x", {{"x xm xcoord xcoordinate posx xpos"}}, stated.x),
           optional("y", {{"y ym ycoord ycoordinate posy ypos"}}, stated.y),
           optional(
               "location",
               {{},
                {"storagebin lgpla lagerplatz binlocation pickface picklocation",
                 "location location# loc loc# emplacement ubicación localização locatie",
                 "库位# 货位# 储位# ロケーション 로케이션",
                 "rack# pod# shelf shelf# regal regal# 棚 棚番 棚#", "bin bin#", "storagelocation lagerort"}},
               stated.location),
           optional("quantity", {}, stated.quantity.empty() ? "none" : stated.quantity)},
          "slotting"};
}

std::string likely_quantity_column(const InputTable& table) {
  ColumnSigns signs = quantity_signs();
  signs.usual_headers.insert(
      signs.usual_headers.begin(),
      "onhand qtyonhand quantityonhand onhandqty stockonhand "
      "soh stock stockqty inventory bestand gesme verme 库存 库存数量 在庫 在庫数 재고");
  signs.hints = signs.unlike = "";
  const TableHead& head = table.head();
  for (const std::size_t column :
       ColumnFinder({{"quantity", signs}}, "").candidates(0, head.header, table.sample())) {
    if (!head.found.is_taken(column)) return column_setting(head.header, column);
  }
  return "";
}

/// On the floor a rack has one slot and a slot one rack. A few rows against that are slips, and most rows are
/// a rule.
bool slots_are_bins_of_racks(const InputTable& table) {
  constexpr std::size_t kFewestRows = 3;
  if (!table.has(kRackColumn) || !table.has(kSlotColumn)) return false;
  const std::vector<ColumnFinder::Columns>& columns = table.head().found.columns;
  std::map<std::string_view, std::set<std::string_view>> slots_of_rack;
  std::map<std::string_view, std::set<std::string_view>> racks_of_slot;
  const std::span<const SampleRow> rows = table.sample().rows();
  const auto rack_of = [&](const SampleRow& row) { return row[columns[kRackColumn][0]]; };
  const auto slot_of = [&](const SampleRow& row) { return row[columns[kSlotColumn][0]]; };
  for (const SampleRow& row : rows) {
    slots_of_rack[rack_of(row)].insert(slot_of(row));
    racks_of_slot[slot_of(row)].insert(rack_of(row));
  }
  const auto unpaired = std::ranges::count_if(rows, [&](const SampleRow& row) {
    return slots_of_rack[rack_of(row)].size() > 1 || racks_of_slot[slot_of(row)].size() > 1;
  });
  return rows.size() >= kFewestRows && 4 * unpaired > 3 * std::ssize(rows);
}

/// A heading or a total stands among the bins, and has no place.
bool is_heading(const InputTable& table) {
  const std::vector<TableCell>& cells = table.rows().row().cells;
  const auto filled = std::ranges::count_if(cells, [](const TableCell& cell) { return !cell.text.empty(); });
  const auto is_empty = [&](SlottingRole role) { return table.cell(role).text.empty(); };
  const bool has_no_place = std::ranges::all_of(
      std::array{kRackColumn, kSlotColumn, kPositionColumn, kXColumn, kLocationColumn}, is_empty);
  const bool is_sparse =
      2 * filled < std::ssize(table.head().header) || table.rows().row().written_cells == 1;
  return has_no_place && (is_sparse || is_total_label(table.cell(kSlottedSkuColumn).text));
}

PlaceForm place_form(const InputTable& table, bool are_slots_bins) {
  const auto holds_codes = [&](SlottingRole role) {
    const ColumnValues values = table.sample()[table.head().found.columns[role][0]];
    return values.filled > 0 && values.numbers == 0;
  };
  const bool has_address =
      std::ranges::all_of(std::array{kZoneColumn, kAisleColumn, kPositionColumn},
                          [&](SlottingRole role) { return table.has(role) && !holds_codes(role); });
  if (has_address || (table.has(kSlotColumn) && !holds_codes(kSlotColumn) && !are_slots_bins))
    return PlaceForm::kSlot;
  if (table.has(kXColumn) && table.has(kYColumn)) return PlaceForm::kPoint;
  if (table.has(kRackColumn) || table.has(kSlotColumn) || table.has(kLocationColumn)) return PlaceForm::kCode;
  table.rows().fail(
      "a slotting needs a column slot, the columns zone, aisle and position, the columns x and y, or a "
      "column rack or location; name them in slotting.columns");
}

void read_slot(const InputTable& table, SlottingFile::Bin& bin) {
  const auto is_filled = [&](SlottingRole role) { return !table.cell(role).text.empty(); };
  const auto whole = [&](SlottingRole role, int least, const char* what) {
    return read_whole_cell(table.cell(role), least, limits::kSlots, what, table.rows());
  };
  if (is_filled(kSlotColumn)) bin.slot = SlotId(whole(kSlotColumn, 0, "slot"));
  if (is_filled(kZoneColumn) && is_filled(kAisleColumn) && is_filled(kPositionColumn)) {
    bin.address = {whole(kZoneColumn, 0, "zone"), whole(kAisleColumn, -limits::kSlots, "aisle"),
                   whole(kPositionColumn, -limits::kSlots, "position")};
  }
  if (!bin.slot.valid() && !bin.address)
    table.rows().fail(fmt::format("the SKU {} has no slot", shown(bin.sku)));
}

double read_coordinate(const InputTable& table, SlottingRole role) {
  const std::string_view text = table.cell(role).text;
  if (const auto metres = read_number(text, text.find(',') == std::string_view::npos ? '.' : ','))
    return *metres;
  table.rows().fail(
      fmt::format("{} is {}, which is not a number of metres", role == kXColumn ? "x" : "y", shown(text)));
}

/// Racks are often numbered anew in each aisle.
std::string code_in_its_aisle(const InputTable& table, std::string_view code) {
  std::vector<std::string> parts;
  for (const SlottingRole role : {kZoneColumn, kAisleColumn}) {
    if (table.has(role)) parts.emplace_back(table.id(role));
  }
  parts.emplace_back(code);
  return joined_id(parts);
}

SlottingFile::Bin read_bin(const InputTable& table, SkuCase sku_case, PlaceForm form) {
  SlottingFile::Bin bin{table.rows().row().line,
                        sku_code(without_formula_guard(table.id(kSlottedSkuColumn)), sku_case),
                        std::string(table.id(kRackColumn))};
  if (form == PlaceForm::kSlot) read_slot(table, bin);
  if (form == PlaceForm::kPoint)
    bin.at = {read_coordinate(table, kXColumn), read_coordinate(table, kYColumn)};
  if (form != PlaceForm::kCode) return bin;
  const std::string_view code = table.id(table.has(kRackColumn)   ? kRackColumn
                                         : table.has(kSlotColumn) ? kSlotColumn
                                                                  : kLocationColumn);
  if (is_missing_value(code)) table.rows().fail(fmt::format("the SKU {} has no place", shown(bin.sku)));
  bin.rack = code_in_its_aisle(table, code);
  return bin;
}

/// Codes say which SKUs share a rack, but not where it stands on our floor.
void give_slots_to_codes(SlottingFile& file) {
  const auto in_natural_order = [](const std::string& one, const std::string& other) {
    return strverscmp(one.c_str(), other.c_str()) < 0;
  };
  std::map<std::string, SlotId, decltype(in_natural_order)> slots;
  for (const SlottingFile::Bin& bin : file.bins) slots[bin.rack];
  std::size_t next = 0;
  for (auto& [code, slot] : slots) slot = SlotId(next++);
  for (SlottingFile::Bin& bin : file.bins) bin.slot = slots[bin.rack];
  file.warnings.push_back(
      fmt::format("{} names its places by codes such as {}. Each code became a rack, and the racks took the "
                  "floor's slots in the order of their codes. So its rack moves are the site's, but its "
                  "distances are not; for those, give the columns x and y.",
                  file.name, shown(file.bins[0].rack)));
  if (4 * slots.size() < 3 * file.bins.size() || slots.size() == 1) return;
  file.warnings.push_back(fmt::format(
      "Few SKUs of {} share a code. If the codes name bins and not racks, add a column rack.", file.name));
}

std::size_t count_places(const std::vector<SlottingFile::Bin>& bins) {
  std::set<SlotId> slots;
  std::set<SlottingFile::Address> addresses;
  std::set<std::pair<double, double>> points;
  for (const SlottingFile::Bin& bin : bins) {
    if (bin.slot.valid()) {
      slots.insert(bin.slot);
    } else if (bin.address) {
      addresses.insert(*bin.address);
    } else if (bin.at) {
      points.emplace(bin.at->x, bin.at->y);
    }
  }
  return slots.size() + addresses.size() + points.size();
}

void read_rows(InputTable& table, SkuCase sku_case, PlaceForm form, bool are_slots_bins,
               SlottingFile& slotting, InputReport& report) {
  NumberColumn quantities("stock on hand", table);
  std::size_t empty_bins = 0;
  std::size_t headings = 0;
  std::string first_heading;
  // The numbers must stay in place until their decimal mark is settled.
  std::deque<std::pair<std::size_t, double>> units;
  // A list by batch has several rows for one bin.
  std::map<std::string, std::size_t> numbered_bins;
  while (table.next()) {
    if (table.id(kSlottedSkuColumn).empty()) {
      ++empty_bins;
      if (const std::string_view rack = table.id(kRackColumn); !rack.empty())
        ++slotting.empty_bins[form == PlaceForm::kCode ? code_in_its_aisle(table, rack) : std::string(rack)];
      continue;
    }
    if (is_heading(table)) {
      if (++headings == 1)
        first_heading =
            fmt::format("{} at {}", shown(table.cell(kSlottedSkuColumn).text), table.rows().place());
      continue;
    }
    SlottingFile::Bin bin = read_bin(table, sku_case, form);
    std::size_t index = slotting.bins.size();
    const std::string number(table.id(are_slots_bins ? kSlotColumn : kLocationColumn));
    if (form == PlaceForm::kCode && table.has(kRackColumn) && is_all_digits(number))
      index = numbered_bins.emplace(joined_id({bin.rack, number, bin.sku}), index).first->second;
    if (index == slotting.bins.size()) slotting.bins.push_back(std::move(bin));
    if (!table.has(kOnHandColumn)) continue;
    const TableCell& cell = table.cell(kOnHandColumn);
    if (is_missing_value(cell.text)) continue;
    quantities.keep_in(units.emplace_back(index, quantities.read(cell, table.rows())).second);
    if (units.back().second < 0)
      table.rows().fail(fmt::format("the stock on hand {} is below 0", shown(cell.text)));
  }
  quantities.settle(report);
  for (const auto& [bin, on_hand] : units)
    slotting.bins[bin].units = slotting.bins[bin].units.value_or(0) + on_hand;
  const auto unknown =
      std::ranges::count_if(slotting.bins, [](const SlottingFile::Bin& bin) { return !bin.units; });
  if (table.has(kOnHandColumn) && unknown > 0)
    report.warn(fmt::format(
        "{} has no quantity for {}, so those start full, unless their SKU has one elsewhere on the rack.",
        slotting.name, counted(unknown, "bin")));
  if (empty_bins > 0)
    report.warn(fmt::format("Skipped {} of {} with no SKU.", counted(empty_bins, "row"), slotting.name));
  if (headings == 0) return;
  slotting.is_site_list = true;
  report.warn(fmt::format("Skipped {} without a place, as headings, totals or stock on no rack, such as {}.",
                          counted(headings, "row"), first_heading));
}

}  // namespace

SlottingFile read_slotting_file(const std::filesystem::path& file, SkuCase sku_case) {
  return read_slotting_file(file_bytes(file), sku_case);
}

SlottingFile read_slotting_file(std::unique_ptr<ByteSource> file, SkuCase sku_case) {
  return read_slotting_file(std::move(file), OrderSettings{.sku_case = sku_case});
}

SlottingFile read_slotting_file(std::unique_ptr<ByteSource> file, const OrderSettings& orders,
                                const SlottingColumns& columns) {
  SlottingFile slotting{file->name()};
  const TableSettings settings;
  const ColumnFinder one_column = slotting_columns(columns, stated_parts(columns.sku));
  InputReport report;
  OpenTable opened = open_table(std::move(file), settings, one_column, report);
  const std::vector<std::string> parts = stated_parts(orders.columns.sku, orders.columns.further_sku);
  const ColumnFinder several_columns = slotting_columns(columns, parts);
  const bool has_several = columns.sku.empty() && parts.size() > 1 &&
                           std::ranges::none_of(parts, is_all_digits) && !opened.sample.rows.empty() &&
                           several_columns.fit(opened.sample.header_row().cells).has_all_required;
  InputTable table(std::move(opened), settings, has_several ? several_columns : one_column, report);
  if (columns.quantity.empty()) slotting.likely_quantity_column = likely_quantity_column(table);
  const bool are_slots_bins = columns.slot.empty() && slots_are_bins_of_racks(table);
  const PlaceForm form = place_form(table, are_slots_bins);
  slotting.is_site_list = columns != SlottingColumns{};
  if (form != place_form(table, false)) {
    slotting.is_site_list = true;
    report.warn(fmt::format(
        "The racks of {} have several slots each, so those were taken to number the bins of a rack. "
        "Set slotting.columns.slot to none to confirm that.",
        slotting.name));
  }
  read_rows(table, orders.sku_case, form, are_slots_bins, slotting, report);
  if (slotting.bins.empty()) throw InputError(slotting.name + ": the slotting has no SKU");
  warn_of_total_row(slotting.bins.back().sku, report);
  slotting.warnings = std::move(report.warnings);
  if (form == PlaceForm::kCode) give_slots_to_codes(slotting);
  slotting.racks = count_places(slotting.bins);
  return slotting;
}

}  // namespace fishbone
