#pragma once

#include <memory>

#include "sim/control/shared_fleet_dispatcher.hpp"

namespace fishbone {

/// Stations hold several open orders, any free AGV fetches any needed rack, and one trip serves every open
/// line it can, also of orders opened while it is under way.
class PooledDispatcher final : public SharedFleetDispatcher, private PoolView {
 public:
  PooledDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                   const ControlSettings& control, const PolicyRegistry& policies, const Pace& pace = {});

  void release(std::size_t count) override;

 private:
  const Order& order(OrderId order) const override { return scope().orders[order.index()]; }
  using SharedFleetDispatcher::is_coming;
  bool is_coming(SkuId sku, StationId station) const override;

  void open_orders();
  void open(OrderId id, StationId station);
  void add_line(const StationJob& line);
  std::optional<double> supply_of(StationId station) const override;
  Task fetch_for(StationId station) override;
  void count_orders(RackId rack, RackDemand& demand) const override;
  void list_racks_for(StationId station);
  void on_order_done(StationId station) override;

  Pace pace_;
  int most_open_;
  /// Otherwise a trip serves one station only.
  bool makes_further_stops_;
  std::unique_ptr<OrderPolicy> order_policy_;
  std::unique_ptr<RackPolicy> rack_policy_;

  /// Orders from `first_unopened_` to `released_` wait for a station, oldest first.
  std::vector<OrderId> backlog_;
  std::size_t first_unopened_ = 0;
  std::size_t released_ = 0;
  IdVector<StationId, int> open_count_;

  // Scratch space.
  std::vector<StationId> with_room_;
  std::vector<RackOption> options_;
  std::vector<StationJob> lines_;
};

}  // namespace fishbone
