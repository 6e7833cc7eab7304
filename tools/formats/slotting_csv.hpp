#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "sim/warehouse/floor.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/slotting.hpp"
#include "tools/formats/byte_source.hpp"
#include "tools/formats/input_settings.hpp"

namespace fishbone {

/// Writes `sku,rack,slot,zone,aisle,position`, a row a bin. `rack` and `slot` are the ids' indexes, from 0.
void write_slotting(std::ostream& out, const Slotting& slotting, const Catalogue& catalogue,
                    const Floor& floor);

/// A slotting as read, before there is a floor to check it against.
struct SlottingFile {
  struct Address {
    int zone = 1;
    int aisle = 1;
    int position = 1;
    auto operator<=>(const Address&) const = default;
  };
  /// It has a slot, an address, or both.
  struct Bin {
    std::size_t line = 0;
    std::string sku;
    /// Empty where the file names no racks.
    std::string rack;
    SlotId slot;
    std::optional<Address> address;
  };

  std::string name;
  std::vector<Bin> bins;
  /// How many places the file fills.
  std::size_t racks = 0;
  /// Whole sentences, for standard error.
  std::vector<std::string> warnings;
};

/// Reads any table with a SKU column and either `slot` or `zone`, `aisle` and `position`. Throws InputError.
SlottingFile read_slotting_file(const std::filesystem::path& file, SkuCase sku_case);
SlottingFile read_slotting_file(std::unique_ptr<ByteSource> file, SkuCase sku_case);

/// Adds the file's SKUs that no order names to the catalogue, since they fill bins too. SKU ids change.
void add_slotted_skus(OrderBook& book, const SlottingFile& file);

/// Leaves out SKUs that are not in the catalogue, but keeps their racks. Throws InputError if a slot is not
/// on the floor, racks and slots do not pair up, a rack is overfull, or an ordered SKU is on no rack.
Slotting to_slotting(const SlottingFile& file, const OrderBook& book, const Floor& floor,
                     const RackSettings& racks);

}  // namespace fishbone
