#pragma once

#include <cstddef>

#include "optimizer/objective/load_cost.hpp"
#include "optimizer/objective/waves.hpp"
#include "optimizer/problem.hpp"
#include "optimizer/settings.hpp"

namespace fishbone {

/// How much one rack move counts: `trips` times the rack's loaded trip, and `tours` times the empty round
/// trip from home to its slot. The more racks a wave has, the less each adds to its tour.
struct MoveWeight {
  float trips = 0;
  float tours = 0;

  MoveWeight& operator+=(MoveWeight other) {
    trips += other.trips;
    tours += other.tours;
    return *this;
  }
};

/// Returns the MoveWeight of a rack move that counts `weight` in a tour of `stops` racks.
MoveWeight move_weight(double weight, std::size_t stops);

/// What a rack's moves cost where it stands: in metres, or 1 a move.
struct RackPrice {
  float trip = 1;
  float tour = 0;

  float of(MoveWeight weight) const { return weight.trips * trip + weight.tours * tour; }
};

RackPrice slot_price(SlotId slot, const Distances& distances);
IdVector<RackId, RackPrice> rack_prices(const Slotting& slotting, const Distances& distances, Goal goal);

/// The waves that a search expects: the history as the guards reshape it.
struct Demand {
  Waves waves;
  IdVector<WaveId, MoveWeight> weights;
  /// For each SKU, this is the sum of the weights of its waves.
  IdVector<SkuId, MoveWeight> sku_weights;
  /// This is Guards::line_dropout. With it, a SKU adds to a rack's cost for a wave only by the chance that
  /// the wave's other SKUs on that rack all drop out.
  float line_dropout = 0;
  LoadCost load_cost;

  /// Computes `waves.of_sku` and `sku_weights` from `waves.skus` and `weights`.
  void index(std::size_t sku_count);
};

/// Returns how much each wave counts, given its age and size. The weights are scaled so that a line counts 1
/// on average.
IdVector<WaveId, double> wave_weights(const Waves& history, const Guards& guards);

/// `sku_of_lot` is that of the SlottingProblem.
Demand expected_demand(const Waves& history, const Guards& guards, std::span<const SkuId> sku_of_lot = {});

/// Returns the cost of `demand` at the racks' prices, taking each SKU from one rack and ignoring dropout. For
/// Goal::kMoves without guards or copies it is the rack moves L. For Goal::kDistance it estimates the
/// distance D.
double estimated_cost(const Slotting& slotting, const Demand& demand, const Distances& distances, Goal goal);

/// Returns the last rack that holds each SKU, or an invalid id for a SKU that is on none.
IdVector<SkuId, RackId> racks_of_skus(const Slotting& slotting, std::size_t sku_count);

}  // namespace fishbone
