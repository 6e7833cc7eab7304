#include "tools/formats/slotting_csv.hpp"

#include <fmt/core.h>

#include <set>

#include "sim/warehouse/error.hpp"
#include "tools/formats/csv_writer.hpp"
#include "tools/formats/orders/id_warnings.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/orders/sku_rules.hpp"
#include "tools/formats/tables/number_column.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

enum SlottingRole { kSlottedSkuColumn, kRackColumn, kSlotColumn, kZoneColumn, kAisleColumn, kPositionColumn };

std::vector<ColumnRole> slotting_roles() {
  return {{"sku", sku_headers(), true},
          {"rack", {"rack rackid rackno racknumber pod podid 货架 货架号 货架编号"}},
          {"slot", slot_headers()},
          {"zone", {"zone 区域 库区"}},
          {"aisle", {"aisle 巷道 通道"}},
          {"position", {"position 位置"}}};
}

SlottingFile::Bin read_bin(const InputTable& table, SkuCase sku_case) {
  const CountedRows& rows = table.rows();
  SlottingFile::Bin bin{rows.row().line,
                        sku_code(without_formula_guard(table.id(kSlottedSkuColumn)), sku_case),
                        std::string(table.id(kRackColumn))};
  const auto is_filled = [&](SlottingRole role) { return !table.cell(role).text.empty(); };
  const auto whole = [&](SlottingRole role, int least, const char* what) {
    return read_whole_cell(table.cell(role), least, limits::kSlots, what, rows);
  };
  if (is_filled(kSlotColumn)) bin.slot = SlotId(whole(kSlotColumn, 0, "slot"));
  if (is_filled(kZoneColumn) && is_filled(kAisleColumn) && is_filled(kPositionColumn)) {
    bin.address = {whole(kZoneColumn, 0, "zone"), whole(kAisleColumn, -limits::kSlots, "aisle"),
                   whole(kPositionColumn, -limits::kSlots, "position")};
  }
  if (!bin.slot.valid() && !bin.address) rows.fail(fmt::format("the SKU {} has no slot", shown(bin.sku)));
  return bin;
}

std::size_t count_places(const std::vector<SlottingFile::Bin>& bins) {
  std::set<SlotId> slots;
  std::set<SlottingFile::Address> addresses;
  for (const SlottingFile::Bin& bin : bins) {
    if (bin.slot.valid()) {
      slots.insert(bin.slot);
    } else if (bin.address) {
      addresses.insert(*bin.address);
    }
  }
  return slots.size() + addresses.size();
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
  SlottingFile slotting{file->name()};
  const TableSettings settings;
  const ColumnFinder columns(slotting_roles(), settings.section);
  InputReport report;
  InputTable table(open_table(std::move(file), settings, columns), settings, columns, report);
  if (!table.has(kSlotColumn) &&
      !(table.has(kZoneColumn) && table.has(kAisleColumn) && table.has(kPositionColumn))) {
    table.rows().fail("a slotting needs a column slot, or the columns zone, aisle and position");
  }
  std::size_t empty_bins = 0;
  while (table.next()) {
    if (table.id(kSlottedSkuColumn).empty()) {
      ++empty_bins;
    } else {
      slotting.bins.push_back(read_bin(table, sku_case));
    }
  }
  if (slotting.bins.empty()) throw InputError(slotting.name + ": the slotting has no SKU");
  slotting.racks = count_places(slotting.bins);
  InputReport last_row;
  warn_of_total_row(slotting.bins.back().sku, last_row);
  slotting.warnings = std::move(last_row.warnings);
  if (empty_bins > 0) {
    slotting.warnings.push_back(
        fmt::format("Skipped {} of {} with no SKU.", counted(empty_bins, "row"), slotting.name));
  }
  return slotting;
}

}  // namespace fishbone
