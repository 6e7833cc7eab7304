#pragma once

#include <map>

#include "sim/control/dispatcher.hpp"
#include "sim/control/pace.hpp"

namespace fishbone {

/// How soon an order needs attention. Planned mode chooses among the most urgent that it has.
enum class Urgency : std::uint8_t {
  /// There is time to spare for it and for all that is due before it, or it is never due.
  kRelaxed,
  /// The site needs its time for the orders that are due by then. Overdue orders stay so.
  kPressing,
  /// The order itself takes so long that it must be worked on now.
  kCritical
};

/// Follows the work that is left for each due time. It reckons in working time, with mean times and with a
/// trip for each line, so that it turns to orders too early rather than too late.
class DueTimes {
 public:
  /// The scope must have a site.
  DueTimes(const DispatchScope& scope, const Pace& pace, Seconds usual_trip);

  /// Records that the first `count` orders have arrived.
  void release(std::size_t count);
  void item_taken(const StationJob& line, bool is_last_of_order);
  /// Moves on to the present. The answers below are for the last such moment.
  void look();

  /// Returns the working time from the start of the run to the order's due time, or kNever.
  Seconds due(OrderId order) const { return orders_[order].due; }
  Urgency urgency(OrderId order) const;
  /// Returns the share of the time to its due time that the rest of the order takes a picker. It is 0 for an
  /// order that cannot be done by then.
  double claim_on_picker(OrderId order) const;

 private:
  struct Work {
    /// This includes turning to a rack for each line.
    Seconds picking{};
    double trips = 0;
    int orders = 0;
  };
  struct OrderState {
    Seconds due = kNever;
    Work left;
  };

  void add(OrderId order, Work work);
  /// Returns how long work takes at so many stations, with their share of the fleet.
  Seconds time_for(Work work, double stations) const;

  const SiteView& site_;
  Pace pace_;
  Seconds usual_trip_;
  double stations_;
  double agvs_a_station_;
  IdVector<OrderId, OrderState> orders_;
  std::map<Seconds, Work> by_due_;
  Seconds now_{};
  Seconds next_look_{};
  Seconds pressing_until_ = -kNever;
};

}  // namespace fishbone
