#pragma once

#include <memory>
#include <vector>

#include "optimizer/method_registry.hpp"
#include "optimizer/objective/objective.hpp"
#include "optimizer/optimize.hpp"
#include "sim/warehouse/layout.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {

inline const std::vector<Method> kEveryMethod{Method::kRandom,    Method::kCoi,   Method::kTs,
                                              Method::kTsSc,      Method::kJoint, method_named("by_code"),
                                              method_named("abc")};

/// A slotting problem that owns its parts. Fill in the SKUs and orders, then call build().
struct Site {
  Catalogue catalogue;
  std::vector<Order> orders;
  RackSettings racks;
  int wave_size = 1;
  std::optional<ForecastControl> pooling;
  std::unique_ptr<Floor> floor;
  std::unique_ptr<Distances> distances;

  Site(std::size_t skus, int bins);

  void add_order(std::vector<std::size_t> skus, int times = 1);
  /// Low SKU ids are ordered more often.
  void add_random_orders(std::size_t count, std::size_t most_lines, Random& random);
  void build(const LayoutSettings& layout = {});

  SlottingProblem problem() const { return {*distances, catalogue, orders, racks, wave_size, pooling}; }
  Objective cost(const Slotting& slotting) const;
  /// With short searches.
  Slotting slotted(Method method, Goal goal = Goal::kDistance) const;
  /// Rack r holds `contents[r]` and stands in the r-th nearest slot.
  Slotting slotting_of(const std::vector<std::vector<std::size_t>>& contents) const;
};

/// Short searches and no guards.
SlottingSettings quick_settings();

/// Any generated layout and wave size; by chance with copy bins, further racks, bulky SKUs, volumes and pins.
Site random_site(std::uint64_t seed);

/// Fails the test unless `slotting` keeps every rule of the site.
void expect_valid(const Slotting& slotting, const Site& site);

}  // namespace fishbone
