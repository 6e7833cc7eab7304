// Turns a slotting file into a Slotting, checking it against the floor, the orders and the racks.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/catalogue.hpp"
#include "tools/formats/slotting_csv.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

using FileBin = SlottingFile::Bin;
/// The rows of one rack.
struct FileRack {
  SlotId slot;
  std::vector<const FileBin*> bins;
};

[[noreturn]] void refuse_bin(const SlottingFile& file, const FileBin& bin, const std::string& cause) {
  throw InputError(fmt::format("{}:{}: {}", file.name, bin.line, cause));
}

/// Finds the slot that stands at a point, to a tenth of a cell.
class SlotsByPoint {
 public:
  explicit SlotsByPoint(const Floor& floor) : floor_(floor) {
    for (const SlotId id : floor.slots.ids())
      slots_.emplace(std::pair(floor.slots[id].at.x, floor.slots[id].at.y), id);
  }

  SlotId operator()(const SlottingFile& file, const FileBin& bin, Point at) const {
    const double slack = floor_.pitch_m / 10;
    for (auto slot = slots_.lower_bound({at.x - slack, at.y - slack});
         slot != slots_.end() && slot->first.first <= at.x + slack; ++slot) {
      if (std::abs(slot->first.second - at.y) <= slack) return slot->second;
    }
    const auto distance = [&](const Slot& slot) { return std::hypot(slot.at.x - at.x, slot.at.y - at.y); };
    const Point nearest = std::ranges::min_element(floor_.slots, {}, distance)->at;
    refuse_bin(file, bin,
               fmt::format("no slot stands at x {}, y {}; the nearest is at x {:g}, y {:g}. They are metres "
                           "as in the floor.json of `fishbone check --out`, with y upwards",
                           at.x, at.y, nearest.x, nearest.y));
  }

 private:
  const Floor& floor_;
  std::map<std::pair<double, double>, SlotId> slots_;
};

SlotId slot_of_bin(const SlottingFile& file, const FileBin& bin, const Floor& floor,
                   const std::map<SlottingFile::Address, SlotId>& by_address) {
  const char* advice = "; is the file for a floor of another size or shape?";
  if (bin.slot.valid() && bin.slot.index() >= floor.slots.size()) {
    refuse_bin(file, bin,
               fmt::format("there is no slot {}: the floor has 0 to {}{}", bin.slot.index(),
                           floor.slots.size() - 1, advice));
  }
  if (!bin.address) return bin.slot;
  const auto found = by_address.find(*bin.address);
  if (found == by_address.end() || (bin.slot.valid() && found->second != bin.slot)) {
    refuse_bin(file, bin,
               fmt::format("zone {}, aisle {}, position {} is not {} on this floor{}", bin.address->zone,
                           bin.address->aisle, bin.address->position,
                           bin.slot.valid() ? fmt::format("slot {}", bin.slot.index()) : "a slot", advice));
  }
  return found->second;
}

/// In the order of their names, 9 before 10, or else of their slots; so the sequence of rows does not matter.
std::vector<FileRack> group_into_racks(const SlottingFile& file, const Floor& floor) {
  std::map<SlottingFile::Address, SlotId> by_address;
  for (const SlotId id : floor.slots.ids()) {
    by_address[{floor.slots[id].zone, floor.slots[id].aisle, floor.slots[id].position}] = id;
  }
  const SlotsByPoint slot_at(floor);
  std::map<SlotId, FileRack> by_slot;
  std::map<std::string, SlotId> slot_of_rack;
  for (const FileBin& bin : file.bins) {
    const SlotId slot = bin.at ? slot_at(file, bin, *bin.at) : slot_of_bin(file, bin, floor, by_address);
    FileRack& rack = by_slot.emplace(slot, FileRack{slot}).first->second;
    rack.bins.push_back(&bin);
    if (const FileBin& first = *rack.bins[0]; first.rack != bin.rack) {
      refuse_bin(file, bin,
                 fmt::format("rack {} stands in slot {}, as rack {} of line {} does", shown(bin.rack),
                             slot.index(), shown(first.rack), first.line));
    }
    if (const SlotId other = slot_of_rack.emplace(bin.rack, slot).first->second;
        other != slot && !bin.rack.empty()) {
      refuse_bin(file, bin,
                 fmt::format("rack {} stands in slot {} here, and in slot {} above", shown(bin.rack),
                             slot.index(), other.index()));
    }
  }
  std::vector<FileRack> racks;
  racks.reserve(by_slot.size());
  for (auto& [slot, rack] : by_slot) racks.push_back(std::move(rack));
  std::ranges::stable_sort(racks, {}, [](const FileRack& rack) {
    const std::string_view name = rack.bins[0]->rack;
    return std::pair(name.size(), name);
  });
  return racks;
}

/// A site's file may list a SKU of several bins just once. It then gets the rest on the rack that has most of
/// it.
void complete_large_skus(Slotting& slotting, const Catalogue& catalogue) {
  IdVector<SkuId, std::pair<int, RackId>> most(catalogue.size());
  for (const RackId rack : slotting.racks.ids()) {
    std::map<SkuId, int> held;
    for (const SkuId sku : slotting.racks[rack].bins) {
      if (++held[sku] > most[sku].first) most[sku] = {held[sku], rack};
    }
  }
  for (const SkuId sku : catalogue.ids()) {
    const auto [bins, rack] = most[sku];
    if (!rack.valid() || bins >= catalogue[sku].bins) continue;
    std::vector<SkuId>& filled = slotting.racks[rack].bins;
    filled.insert(std::ranges::find(filled, sku), catalogue[sku].bins - bins, sku);
  }
}

void require_ordered_skus(const SlottingFile& file, const Slotting& slotting, const OrderBook& book) {
  IdVector<SkuId, char> is_missing(book.catalogue.size());
  for (const Order& order : book.orders) {
    for (const OrderLine& line : order.lines) is_missing[line.sku] = 1;
  }
  for (const Rack& rack : slotting.racks) {
    for (const SkuId sku : rack.bins) is_missing[sku] = 0;
  }
  const auto first = std::ranges::find(is_missing, 1);
  if (first == is_missing.end()) return;
  throw InputError(
      fmt::format("{}: no rack holds {} that orders name, such as {}; add rows, or leave them out with "
                  "orders.exclude_skus",
                  file.name, counted(std::ranges::count(is_missing, 1), "SKU"),
                  shown(book.catalogue[SkuId(first - is_missing.begin())].code)));
}

void add_units(Rack& rack, SkuId sku, double units) {
  const auto known = std::ranges::find(rack.on_hand, sku, &OnHand::sku);
  (known == rack.on_hand.end() ? rack.on_hand.emplace_back(OnHand{sku}) : *known).units += units;
}

}  // namespace

std::vector<int> bins_of_racks(const SlottingFile& file, const Catalogue& catalogue) {
  using Place = std::tuple<SlotId, std::optional<SlottingFile::Address>, double, double>;
  std::map<Place, RackId> racks;
  Slotting slotting;
  IdVector<RackId, int> other_bins;
  for (const FileBin& bin : file.bins) {
    const Point at = bin.at.value_or(Point{});
    const auto [entry, is_new] = racks.emplace(
        Place(bin.slot, bin.slot.valid() ? std::nullopt : bin.address, at.x, at.y), racks.size());
    if (is_new) {
      slotting.racks.emplace_back();
      other_bins.push_back(file.empty_bins.contains(bin.rack) ? file.empty_bins.at(bin.rack) : 0);
    }
    const SkuId sku = find_sku(catalogue, bin.sku);
    if (sku.valid()) slotting.racks[entry->second].bins.push_back(sku);
    other_bins[entry->second] += sku.valid() ? 0 : 1;
  }
  complete_large_skus(slotting, catalogue);
  std::vector<int> bins;
  for (const RackId rack : slotting.racks.ids())
    bins.push_back(static_cast<int>(slotting.racks[rack].bins.size()) + other_bins[rack]);
  std::ranges::sort(bins);
  return bins;
}

void add_slotted_skus(OrderBook& book, const SlottingFile& file) {
  std::vector<std::string> codes;
  codes.reserve(file.bins.size());
  for (const FileBin& bin : file.bins) codes.push_back(bin.sku);
  add_skus(book, std::move(codes));
}

Slotting to_slotting(const SlottingFile& file, const OrderBook& book, const Floor& floor,
                     const RackSettings& racks) {
  const std::vector<FileRack> listed = group_into_racks(file, floor);
  Slotting slotting;
  std::vector<std::size_t> unknown_bins(listed.size());
  for (const FileRack& rows : listed) {
    const RackId rack = slotting.racks.add({rows.slot});
    for (const FileBin* bin : rows.bins) {
      const SkuId sku = find_sku(book.catalogue, bin->sku);
      if (sku.valid()) slotting.racks[rack].bins.push_back(sku);
      if (sku.valid() && bin->units) add_units(slotting.racks[rack], sku, *bin->units);
      unknown_bins[rack.index()] += sku.valid() ? 0 : 1;
    }
  }
  complete_large_skus(slotting, book.catalogue);
  const std::size_t room = racks.bins + racks.copy_bins;
  for (const RackId rack : slotting.racks.ids()) {
    const std::size_t filled = slotting.racks[rack].bins.size() + unknown_bins[rack.index()];
    if (filled <= room) continue;
    refuse_bin(
        file, *listed[rack.index()].bins.back(),
        fmt::format("the rack in slot {} has {} bins filled, but racks.bins and racks.copy_bins give it {}; "
                    "for the fullest rack, set racks.bins to {} or leave it out",
                    slotting.racks[rack].slot.index(), filled, room,
                    bins_of_racks(file, book.catalogue).back() - racks.copy_bins));
  }
  require_ordered_skus(file, slotting, book);
  return slotting;
}

}  // namespace fishbone
