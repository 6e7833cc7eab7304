#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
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

/// Writes the columns `sku,rack,slot,zone,aisle,position`, with one row for each bin. `rack` and `slot` are
/// the ids' indexes, from 0. If any rack has stock on hand, a last column `quantity` gives it.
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
  /// One bin of the file. It has a slot, an address, or both; or else it has a point.
  struct Bin {
    std::size_t line = 0;
    std::string sku;
    /// This is empty if the file names no racks.
    std::string rack;
    SlotId slot;
    std::optional<Address> address;
    std::optional<Point> at;
    /// This is the stock on hand, if that is read and the row has it.
    std::optional<double> units;
  };

  std::string name;
  std::vector<Bin> bins;
  /// This is how many places on the floor the file fills.
  std::size_t racks = 0;
  /// These are whole sentences, meant for standard error.
  std::vector<std::string> warnings;
  /// If a column that was not read looks like the stock on hand, this is the YAML value that would name it.
  std::string likely_quantity_column;
  /// This counts the rows without a SKU for each rack that has a name.
  std::map<std::string, int> empty_bins;
  /// This is true if the file numbers the bins of each rack or has headings, or if any of its columns was
  /// named.
  bool is_site_list = false;
};

/// Reads any table with a SKU column and a place: `slot`; `zone`, `aisle` and `position`; `x` and `y`; or the
/// code of a rack or location, which get slots in the order of their codes. Throws InputError.
SlottingFile read_slotting_file(const std::filesystem::path& file, SkuCase sku_case);
SlottingFile read_slotting_file(std::unique_ptr<ByteSource> file, SkuCase sku_case);
/// If a SKU has several columns in the orders, it may have the same ones here.
SlottingFile read_slotting_file(std::unique_ptr<ByteSource> file, const OrderSettings& orders,
                                const SlottingColumns& columns = {});

/// Adds the file's SKUs that no order names to the catalogue, since they fill bins too. SKU ids change.
void add_slotted_skus(OrderBook& book, const SlottingFile& file);

/// Returns how many bins each of the file's racks has, with any empty ones that it lists. The fullest is
/// last.
std::vector<int> bins_of_racks(const SlottingFile& file, const Catalogue& catalogue);

/// Returns the file's slotting on this floor. SKUs that are not in the catalogue are left out, but their
/// racks are kept. Throws InputError if a slot is not on the floor, racks and slots do not pair up, a rack is
/// overfull, or an ordered SKU is on no rack.
Slotting to_slotting(const SlottingFile& file, const OrderBook& book, const Floor& floor,
                     const RackSettings& racks);

}  // namespace fishbone
