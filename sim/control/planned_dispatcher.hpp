#pragma once

#include <memory>

#include "sim/control/due_times.hpp"
#include "sim/control/order_places.hpp"
#include "sim/control/order_window.hpp"
#include "sim/control/shared_fleet_dispatcher.hpp"
#include "sim/control/visit_list.hpp"

namespace fishbone {

/// Chooses orders, racks and stops with regard to each other: orders to fit the racks that are coming, racks
/// to finish the orders that are open, and further stops by the queues that a rack would meet.
class PlannedDispatcher final : public SharedFleetDispatcher {
 public:
  /// The dispatcher's parts refer to it, so it must stay at the address where it is made.
  PlannedDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                    const ControlSettings& control, const PolicyRegistry& policies, const Pace& pace);
  PlannedDispatcher(const PlannedDispatcher&) = delete;
  PlannedDispatcher& operator=(const PlannedDispatcher&) = delete;

  void release(std::size_t count) override;
  void rack_arrived(RackId rack, StationId station) override { in_bay_[station].push_back(rack); }

  /// Returns the picker's mean time for what has not been begun of the rack's visit to the station.
  Seconds expected_visit(RackId rack, StationId station) const;
  /// Returns the share of stations that have so much work due that no rack is fetched for them.
  double share_supplied() const;

 private:
  void replan();
  void fill_places(bool keep_one_if_short);
  void assign(OrderId order, StationId station, RackId whole_from = {});
  double send(RackId rack, const StationJob& line);
  void collect_waiting_lines(RackId rack, StationId from, StationId before);
  void send_for_waiting_lines(RackId rack, StationId station);

  bool is_short(StationId station) const { return plan_.work_due(station) < horizon_; }
  Urgency urgency(OrderId order) const { return due_times_ ? due_times_->urgency(order) : Urgency::kRelaxed; }
  Urgency keep_most_urgent(std::vector<OrderId>& orders) const;
  bool is_taken_up_by_urgent_orders(StationId station) const;
  std::span<Visit> most_urgent_visits();
  std::optional<double> supply_of(StationId station) const override;
  Task fetch_for(StationId station) override;
  void list_visits_to(StationId station, Seconds surplus);
  Task fetch_for_waiting_lines(StationId station);
  Task call_ahead(StationId station);
  RackId rack_for_whole(OrderId order, StationId station) const;
  StopOffer offer_of(const Visit& visit) const;

  void count_orders(RackId rack, RackDemand& demand) const override;
  void on_refill_trip_started(RackId rack) override;
  void on_rack_ready_to_leave(RackId rack) override;
  void on_line_begun(const StationJob& line) override;
  void on_item_taken(RackId rack, const StationJob& line) override;
  void on_rack_served(RackId rack, StationId station) override;
  void on_order_done(StationId station) override;
  void on_rack_returned(AgvId agv, RackId rack) override;

  std::unique_ptr<OpeningPolicy> opening_policy_;
  std::unique_ptr<TripPolicy> trip_policy_;
  std::unique_ptr<StopPolicy> stop_policy_;
  Plan plan_;
  /// This is empty unless orders have due times and those are heeded.
  std::optional<DueTimes> due_times_;
  OrderWindow window_;
  /// Racks are fetched for a station until this much work is due there: the time of the longest trip, which
  /// is about twice what any rack needs to come.
  Seconds horizon_{};
  /// An order that is called ahead holds the window back, so a small window loses more by that than it gains.
  bool calls_ahead_;
  IdVector<StationId, OrderPlaces> places_;
  IdVector<StationId, std::vector<RackId>> in_bay_;
  /// This is empty for a rack that is not on a refill trip.
  IdVector<RackId, std::optional<Seconds>> refill_work_;

  // Scratch space.
  VisitList visits_;
  std::vector<StationId> stations_;
  std::vector<OrderId> candidates_;
  std::vector<StationJob> lines_;
  std::vector<StopOffer> offers_;
};

}  // namespace fishbone
