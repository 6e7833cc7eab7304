#pragma once

#include "optimizer/forecast/driving.hpp"
#include "optimizer/forecast/network.hpp"
#include "optimizer/forecast/recent_work.hpp"
#include "optimizer/forecast/traffic.hpp"

namespace fishbone::forecasting {

/// Turns what the untimed model counts into time. It sums the demands of a block of successive visits, and
/// solves the queueing network for each block, so that it follows changes in the orders.
class TimeModel {
 public:
  /// `settings` and `driving` must outlive this object. `refills_a_line` adds trips that take time only.
  TimeModel(const ForecastSettings& settings, const Floor& floor, const Driving& driving,
            double refills_a_line);

  /// Returns the time by which the visits counted so far are done.
  Seconds clock() const { return clock_; }
  /// Returns the time before which the clock will not be put back.
  Seconds settled_until() const { return block_start_; }
  /// Returns the latest solution of the network.
  const Flow& flow() const { return flow_; }
  /// Returns how many visits are made while a rack drives from one station to the next.
  double visits_while_onward() const { return visits_while_onward_; }
  /// Returns how many AGVs are not away to charge. It need not be whole.
  double agvs_in_service() const { return settings_.fleet.agvs - agvs_charging_; }

  /// `loaded` is the way of the trip if it stops once and returns to its own slot.
  void count_trip(SlotId slot, StationId first, Distance empty, Distance loaded);
  void count_further_stop(RackId rack, Distance more);
  void count_other_return(Distance more) { block_.returning += driving_.carry(more); }
  void count_lines(std::size_t lines, Seconds work);
  /// Ends the visit whose lines were counted last. `agvs` were at work during it. `awaits_orders` says that
  /// others were idle and that orders are still to arrive.
  void count_visit(RackId rack, StationId station, std::size_t agvs, bool awaits_orders);
  /// Lets the site stand idle until `time`.
  void wait_until(Seconds time);
  /// Solves the last block, however short.
  void finish();

 private:
  struct Block {
    double trips = 0;
    double visits = 0;
    double further_stops = 0;
    double lines = 0;
    double agvs = 0;
    Seconds fetching{};
    Seconds approaching{};
    Seconds onward{};
    Seconds returning{};
    Seconds service{};
    double squared_service = 0;
    Seconds idle{};
  };

  Seconds time_of_a_refill() const;
  Network network_of(double refills) const;
  Seconds time_lost_to_refill_stations(Network network, double agvs, double share) const;
  void add_traffic(Network& network, double agvs) const;
  Seconds solve();

  const ForecastSettings& settings_;
  const Driving& driving_;
  Traffic traffic_;
  ShiftCalendar shifts_;
  double refills_a_line_;
  std::size_t stations_;
  double chargers_;
  double refill_stations_;
  std::size_t places_ = 0;
  /// This holds unless the roads are crowded.
  bool sets_off_without_place_ = false;
  Block block_;
  RecentWork<StationId> of_stations_;
  /// No more racks than slots are in use.
  RecentWork<RackId> of_racks_;
  Seconds block_start_{};
  bool is_first_block_ = true;
  Seconds visit_work_{};
  Seconds clock_{};
  Flow flow_;
  /// A rack waits at least this long for a busy picker.
  Seconds residual_{};
  double agvs_in_flow_ = 1;
  double agvs_charging_ = 0;
  double visits_while_onward_ = 1;
};

}  // namespace fishbone::forecasting
