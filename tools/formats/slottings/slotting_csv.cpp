#include "tools/formats/slotting_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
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
  kLocationColumn
};

/// How a file says where a SKU is.
enum class PlaceForm { kSlot, kPoint, kCode };

std::vector<ColumnRole> slotting_roles(std::vector<std::string> sku_columns) {
  return {{"sku", sku_signs(), true, std::move(sku_columns)},
          {"rack", {{"rack rackid rackno racknumber pod podid 货架 货架号 货架编号"}}},
          {"slot", slot_signs()},
          {"zone", {{"zone 区域 库区"}}},
          {"aisle", {{"aisle 巷道 通道"}}},
          {"position", {{"position 位置"}}},
          {"x", {{"x xm xcoord xcoordinate posx xpos"}}},
          {"y", {{"y ym ycoord ycoordinate posy ypos"}}},
          {"location",
           {{},
            {"storagebin lgpla lagerplatz binlocation pickface picklocation",
             "location location# loc loc# emplacement ubicación localização locatie",
             "库位# 货位# 储位# ロケーション 로케이션", "rack# pod# shelf shelf# regal regal# 棚 棚番 棚#",
             "bin bin#", "storagelocation lagerort"}}}};
}

PlaceForm place_form(const InputTable& table) {
  const auto holds_codes = [&](SlottingRole role) {
    const ColumnValues values = table.sample()[table.head().found.columns[role][0]];
    return values.filled > 0 && values.numbers == 0;
  };
  const bool has_address =
      std::ranges::all_of(std::array{kZoneColumn, kAisleColumn, kPositionColumn},
                          [&](SlottingRole role) { return table.has(role) && !holds_codes(role); });
  if (has_address || (table.has(kSlotColumn) && !holds_codes(kSlotColumn))) return PlaceForm::kSlot;
  if (table.has(kXColumn) && table.has(kYColumn)) return PlaceForm::kPoint;
  if (table.has(kRackColumn) || table.has(kSlotColumn) || table.has(kLocationColumn)) return PlaceForm::kCode;
  table.rows().fail(
      "a slotting needs a column slot, the columns zone, aisle and position, the columns x and y, or a "
      "column rack or location");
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
  // Racks are often numbered anew in each aisle.
  std::vector<std::string> parts;
  for (const SlottingRole role : {kZoneColumn, kAisleColumn}) {
    if (table.has(role)) parts.emplace_back(table.id(role));
  }
  parts.emplace_back(code);
  bin.rack = joined_id(parts);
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

}  // namespace

void write_slotting(std::ostream& out, const Slotting& slotting, const Catalogue& catalogue,
                    const Floor& floor) {
  CsvWriter csv(out);
  csv.row({"sku", "rack", "slot", "zone", "aisle", "position"});
  for (const RackId id : slotting.racks.ids()) {
    const Rack& rack = slotting.racks[id];
    const Slot& slot = floor.slots[rack.slot];
    for (const SkuId sku : rack.bins) {
      csv.text(catalogue[sku].code).number(id.index()).number(rack.slot.index());
      csv.number(slot.zone).number(slot.aisle).number(slot.position).end_row();
    }
  }
}

SlottingFile read_slotting_file(const std::filesystem::path& file, SkuCase sku_case) {
  return read_slotting_file(file_bytes(file), sku_case);
}

SlottingFile read_slotting_file(std::unique_ptr<ByteSource> file, SkuCase sku_case) {
  return read_slotting_file(std::move(file), OrderSettings{.sku_case = sku_case});
}

SlottingFile read_slotting_file(std::unique_ptr<ByteSource> file, const OrderSettings& orders) {
  SlottingFile slotting{file->name()};
  const TableSettings settings;
  const ColumnFinder one_column(slotting_roles({}), settings.section);
  InputReport report;
  OpenTable opened = open_table(std::move(file), settings, one_column, report);
  const std::vector<std::string> parts = stated_parts(orders.columns.sku, orders.columns.further_sku);
  const ColumnFinder several_columns(slotting_roles(parts), settings.section);
  const bool has_several = parts.size() > 1 && std::ranges::none_of(parts, is_all_digits) &&
                           !opened.sample.rows.empty() &&
                           several_columns.fit(opened.sample.header_row().cells).has_all_required;
  InputTable table(std::move(opened), settings, has_several ? several_columns : one_column, report);
  const PlaceForm form = place_form(table);
  std::size_t empty_bins = 0;
  while (table.next()) {
    if (table.id(kSlottedSkuColumn).empty()) {
      ++empty_bins;
    } else {
      slotting.bins.push_back(read_bin(table, orders.sku_case, form));
    }
  }
  if (slotting.bins.empty()) throw InputError(slotting.name + ": the slotting has no SKU");
  warn_of_total_row(slotting.bins.back().sku, report);
  slotting.warnings = std::move(report.warnings);
  if (form == PlaceForm::kCode) give_slots_to_codes(slotting);
  slotting.racks = count_places(slotting.bins);
  if (empty_bins > 0) {
    slotting.warnings.push_back(
        fmt::format("Skipped {} of {} with no SKU.", counted(empty_bins, "row"), slotting.name));
  }
  return slotting;
}

}  // namespace fishbone
