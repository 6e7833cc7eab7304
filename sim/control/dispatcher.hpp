#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "sim/control/site_view.hpp"
#include "sim/control/stock.hpp"
#include "sim/warehouse/duration_of_stay.hpp"

namespace fishbone {

/// What a free AGV is to do next.
struct Task {
  enum class Kind { kIdle, kWaitForRack, kGoHome, kPickTrip, kRefillTrip };

  Kind kind = Kind::kIdle;
  RackId rack;
  /// This is true for the first trip of a tour, which starts from home.
  bool from_home = false;
  /// For kWaitForRack, this is the AGV that has the rack.
  AgvId holder;

  bool is_wait() const { return kind == Kind::kIdle || kind == Kind::kWaitForRack; }
};

/// A job at a station. It is an order line or, if `order` is invalid, the refilling of a SKU.
struct StationJob {
  /// A picker turns to each rack, takes each item from it, and puts the item away. Only the last step needs
  /// no rack. A line that is picked in several goes has kTakePart for all but its last.
  enum class Step : std::uint8_t { kTake, kTakePart, kPut, kTurnToRack };

  OrderId order;
  SkuId sku;
  double quantity = 0;
  StationId station;
  Step step = Step::kTake;
};

/// What a dispatcher tells the engine. None of these may call back into the dispatcher.
class DispatchListener {
 public:
  virtual ~DispatchListener() = default;
  /// Says that the AGV should ask for its task again.
  virtual void task_ready(AgvId agv) = 0;
  virtual void order_opened(OrderId order, StationId station) = 0;
  virtual void order_done(OrderId order) = 0;
  virtual void line_picked(RackId /*rack*/, const StationJob& /*line*/) {}
  /// Says that some of a line's units were picked, and that more are to come.
  virtual void part_picked(RackId /*rack*/, const StationJob& /*part*/) {}
  virtual void rack_returned(RackId /*rack*/, SlotId /*from*/, SlotId /*to*/) {}
};

struct DispatchScope {
  const Distances& distances;
  const Slotting& slotting;
  std::span<const Order> orders;
  std::size_t sku_count = 0;
  std::size_t agvs = 0;
  /// The dispatcher passes this on to its policies.
  const SiteView* site = nullptr;
};

/// Turns orders into rack trips. It knows nothing of time or traffic. This base follows the trips under way;
/// the control modes decide which to start.
class Dispatcher {
 public:
  Dispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener);
  virtual ~Dispatcher() = default;

  /// Tells the dispatcher that the first `count` orders have now arrived.
  virtual void release(std::size_t count) = 0;
  /// Returns the next task of an AGV that carries no rack. If the task is a wait, the listener's task_ready()
  /// is called when there is more to do.
  virtual Task next_task(AgvId agv, Point at) = 0;
  /// Takes an AGV out of service until it next asks for a task. It must just have returned a rack or been
  /// told to idle.
  virtual void withdraw(AgvId agv) = 0;
  /// Returns whether a trip could start if an AGV were free.
  virtual bool needs_an_agv() const = 0;
  /// Stops the dispatcher. From now on no trip starts and no order is given a station.
  virtual void stop() { stopped_ = true; }

  /// Returns the next station that the carried rack is needed at, or nothing if there is none. On a floor
  /// with a driving order, the call commits the rack to pass the stations before that one.
  std::optional<StationId> next_station(RackId rack);
  /// Tells the dispatcher that the rack has entered the bay of its next station.
  virtual void rack_arrived(RackId /*rack*/, StationId /*station*/) {}
  /// Returns the rack's next job at the station it stands at. Once it has returned nothing, the rack takes no
  /// more jobs for that station on this trip.
  std::optional<StationJob> next_job(RackId rack, StationId station);
  void job_done(RackId rack, const StationJob& job);
  /// These two are job_done() in halves, for a line whose item is put away while the rack may already leave.
  void item_taken(RackId rack, const StationJob& line);
  void item_put(const StationJob& line);
  /// Returns whether next_job() would return a line.
  bool has_line(RackId rack, StationId station) const;
  void rack_returned(AgvId agv, RackId rack, SlotId slot);

  /// The result is valid until the next call. Tours look at no orders beyond their own, and return no demand.
  virtual RackDemand demand_for(RackId /*rack*/) { return {}; }

  SlotId slot_of(RackId rack) const { return racks_[rack].slot; }
  /// Returns whether no further trip will start, because the dispatcher was stopped or all orders are done.
  bool finished() const { return stopped_ || orders_done_ == scope_.orders.size(); }

 protected:
  const DispatchScope& scope() const { return scope_; }
  Stock& stock() const { return stock_; }
  DispatchListener& listener() const { return listener_; }
  bool stopped() const { return stopped_; }
  std::size_t orders_done() const { return orders_done_; }

  bool is_standing(RackId rack) const { return !racks_[rack].on_trip; }
  /// Returns whether the rack is on a pick trip that has not passed the station.
  bool will_pass(RackId rack, StationId station) const {
    const RackState& state = racks_[rack];
    return state.first_open <= station.index() && std::ranges::count(state.visited, station) == 0;
  }
  /// Returns the station that the rack has visited last on its trip, or an invalid id.
  StationId last_stop(RackId rack) const {
    return racks_[rack].visited.empty() ? StationId() : racks_[rack].visited.back();
  }
  bool will_stop(RackId rack, StationId station) const;
  /// Returns the stations that the rack is still due at, in no particular order.
  std::span<const StationId> stops_of(RackId rack) const { return racks_[rack].stops; }
  /// Returns the lines that are yet to be begun on the rack's trip, at all its stations.
  std::span<const StationJob> lines_of(RackId rack) const { return racks_[rack].lines; }
  Point place_of(RackId rack) const { return scope_.distances.floor().slots[slot_of(rack)].at; }
  bool are_all_items_taken(OrderId order) const { return lines_left_[order] == 0; }
  /// Returns how many racks are to stop at the station.
  int racks_due(StationId station) const { return racks_due_[station]; }

  Task start_pick_trip(RackId rack);
  /// Returns false while the refill stations have so many racks due that a further one would only hold an
  /// AGV.
  bool has_room_for_refill() const;
  /// Starts a refill trip to the station that the fewest racks are due at: a refill station if the floor has
  /// any.
  Task start_refill_trip(RackId rack);
  /// Adds a line to a rack's trip. The rack must be yet to pass the line's station, and be able to promise
  /// its quantity.
  void bind(RackId rack, const StationJob& line);
  /// Binds `units` of the line, which may be all. Any rest must be bound later.
  void bind_units(RackId rack, StationJob line, double units);
  bool can_serve(RackId rack, const StationJob& line) const { return portion(rack, line) > 0; }
  double portion(RackId rack, const StationJob& line) const {
    return stock_.portion(rack, line.sku, line.quantity);
  }

  /// This is called before a rack on a pick trip is told its next station, and may still add stops.
  virtual void on_rack_ready_to_leave(RackId /*rack*/) {}
  virtual void on_line_begun(const StationJob& /*line*/) {}
  virtual void on_item_taken(RackId /*rack*/, const StationJob& /*line*/) {}
  /// This is called when a rack takes no more jobs at a station.
  virtual void on_rack_served(RackId /*rack*/, StationId /*station*/) {}
  virtual void on_order_done(StationId /*station*/) {}
  virtual void on_rack_returned(AgvId agv, RackId rack) = 0;

 private:
  static constexpr std::size_t kClosed = SIZE_MAX;
  struct RackState {
    SlotId slot;
    bool on_trip = false;
    bool refilling = false;
    /// The first station that the rack still takes lines for.
    std::size_t first_open = kClosed;
    std::vector<StationJob> lines;
    /// The stations it is due at.
    std::vector<StationId> stops;
    bool are_stops_in_order = true;
    std::vector<StationId> visited;
  };

  void add_stop(RackId rack, StationId station);
  StationId station_for_refill(RackId rack) const;

  DispatchScope scope_;
  Stock& stock_;
  DispatchListener& listener_;
  IdVector<RackId, RackState> racks_;
  IdVector<StationId, int> racks_due_;
  IdVector<OrderId, std::size_t> lines_left_;
  /// For each line that is split, the number of its parts that are yet to be begun, less one.
  std::map<std::pair<OrderId, SkuId>, int> further_parts_;
  std::size_t orders_done_ = 0;
  bool stopped_ = false;
};

}  // namespace fishbone
