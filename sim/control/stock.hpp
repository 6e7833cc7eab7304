#pragma once

#include <span>
#include <vector>

#include "sim/control/settings.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/random.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// The units of each SKU on each rack. While stock is switched off, every rack has enough of its SKUs.
class Stock {
 public:
  /// Bins start with the slotting's stock on hand, or else full. `catalogue` gives the SKUs their own units a
  /// bin.
  Stock(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
        const StockSettings& settings, const Catalogue& catalogue = {});

  /// Puts each bin at a random point of its cycle of picks and refills, as on a site that has long served
  /// such `orders`. From full bins, a slow SKU could take months to get there.
  void settle(std::span<const Order> orders, Random random);

  bool is_finite() const { return settings_.enabled; }
  /// Returns whether the rack has `quantity` units of the SKU that are not promised to another line. The SKU
  /// must be on the rack.
  bool can_promise(RackId rack, SkuId sku, double quantity) const;
  /// Returns how many units of a line the rack should give, which may be none. It gives a part only if no
  /// rack can give the whole, and if the line is larger than its bins or the SKU's racks have enough
  /// together. Otherwise the line should wait for a refill.
  double portion(RackId rack, SkuId sku, double quantity) const {
    return settings_.enabled ? finite_portion(rack, sku, quantity) : quantity;
  }
  /// Does as portion() for a line that no other rack may serve.
  double portion_alone(RackId rack, SkuId sku, double quantity) const;
  void promise(RackId rack, SkuId sku, double quantity);
  /// Takes units that were promised.
  void take(RackId rack, SkuId sku, double quantity);
  /// Notes that a line cannot be served until the SKU is refilled. This, is_short() and refill() may be
  /// called only if is_finite().
  void mark_short(RackId rack, SkuId sku);
  bool is_short(RackId rack, SkuId sku) const { return racks_[rack][index_of(rack, sku)].is_short; }

  /// Returns a SKU of the rack that is short or below the reorder point, or an invalid id if there is none.
  SkuId next_to_refill(RackId rack) const;
  int count_to_refill(RackId rack) const;
  /// Returns the units that a refill would add.
  double units_missing(RackId rack, SkuId sku) const;
  void refill(RackId rack, SkuId sku);

  /// Returns what each rack has now, with `start` as it was before the first pick.
  std::vector<RackStock> by_rack() const;
  double units() const;
  /// Returns how far the bins have been emptied, where a SKU at its reorder point on one rack counts as 1.
  double refills_owed() const { return refills_owed_; }
  double units_taken() const { return taken_; }
  double units_refilled() const { return refilled_; }
  /// Returns how many SKUs have a line that is larger than their bins on some rack.
  int skus_with_oversize_lines() const { return oversize_skus_; }
  /// Release 0.1 had this name for it.
  int enlarged_skus() const { return skus_with_oversize_lines(); }

 private:
  struct Holding {
    SkuId sku;
    double room = 0;
    double level = 0;
    double promised = 0;
    double start = 0;
    bool is_short = false;
  };
  /// Where a SKU is.
  struct Spread {
    std::vector<RackId> racks;
    double largest_room = 0;
    /// These are of the units that are not promised, and are worked out when they are asked for after a
    /// change.
    mutable double most_on_one_rack = 0;
    mutable double together = 0;
    mutable bool is_summed = false;
  };

  bool wants_refill(const Holding& held) const {
    return held.is_short || held.level < settings_.reorder_below * held.room;
  }
  double finite_portion(RackId rack, SkuId sku, double quantity) const;
  double unpromised(RackId rack, SkuId sku) const;
  double settled_level(double room, std::span<const double> quantities, Random& random) const;
  void set_level(Holding& held, double level);
  std::size_t index_of(RackId rack, SkuId sku) const;
  Holding& holding(RackId rack, SkuId sku) { return racks_[rack][index_of(rack, sku)]; }

  StockSettings settings_;
  IdVector<RackId, std::vector<Holding>> racks_;
  IdVector<SkuId, Spread> spreads_;
  double taken_ = 0;
  double refilled_ = 0;
  double refills_owed_ = 0;
  int oversize_skus_ = 0;
};

}  // namespace fishbone
