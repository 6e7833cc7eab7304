#pragma once

#include <memory>

#include "sim/control/dispatcher.hpp"
#include "sim/control/idle_fleet.hpp"
#include "sim/control/policy_registry.hpp"
#include "sim/control/refill_queue.hpp"

namespace fishbone {

/// Stations hold several open orders, any free AGV fetches any needed rack, and one trip serves every open
/// line it can, also of orders opened while it is under way.
class PooledDispatcher final : public Dispatcher, private PoolView {
 public:
  PooledDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                   const ControlSettings& control, const PolicyRegistry& policies);

  void release(std::size_t count) override;
  Task next_task(AgvId agv, Point at) override;
  void withdraw(AgvId agv) override;
  bool needs_an_agv() const override;

 private:
  const Order& order(OrderId order) const override { return scope().orders[order.index()]; }
  bool is_coming(SkuId sku, StationId station) const override;

  void open_orders();
  void open(OrderId id, StationId station);
  void add_line(const StationJob& line);
  bool can_fetch(RackId rack, const StationJob& line) const;
  bool can_be_supplied(StationId station) const;
  RackId choose_rack(StationId station);
  Task start_trip_for_waiting_lines(RackId rack);
  /// An invalid station stands for all.
  Task start_trip_for_lines_at(RackId rack, StationId station);
  Task next_trip();
  void dispatch();
  void request_refills(RackId rack);
  void on_order_done(StationId station) override;
  void on_rack_returned(AgvId agv, RackId rack) override;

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
  WaitingLines waiting_;
  RefillQueue refills_;
  IdleFleet fleet_;

  // Scratch space.
  std::vector<StationId> with_room_;
  std::vector<RackOption> options_;
  std::vector<StationJob> lines_;
};

}  // namespace fishbone
