#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "sim/control/stock.hpp"
#include "sim/warehouse/distances.hpp"

namespace fishbone {

/// What a free AGV is to do next.
struct Task {
  enum class Kind { kIdle, kWaitForRack, kGoHome, kPickTrip, kRefillTrip };

  Kind kind = Kind::kIdle;
  RackId rack;
  /// The first trip of a tour, which starts from home.
  bool from_home = false;
  /// Who has the rack that is waited for.
  AgvId holder;

  bool is_wait() const { return kind == Kind::kIdle || kind == Kind::kWaitForRack; }
};

/// An order line, or with no order the refilling of a SKU, at a station.
struct StationJob {
  OrderId order;
  SkuId sku;
  double quantity = 0;
  StationId station;
};

/// What a dispatcher tells the engine. None of these may call back into the dispatcher.
class DispatchListener {
 public:
  virtual ~DispatchListener() = default;
  /// The AGV should ask for its task again.
  virtual void task_ready(AgvId agv) = 0;
  virtual void order_opened(OrderId order, StationId station) = 0;
  virtual void order_done(OrderId order) = 0;
};

struct DispatchScope {
  const Distances& distances;
  const Slotting& slotting;
  std::span<const Order> orders;
  std::size_t sku_count = 0;
  std::size_t agvs = 0;
};

/// Turns orders into rack trips. It knows nothing of time or traffic. This base follows the trips under way;
/// the control modes decide which to start.
class Dispatcher {
 public:
  Dispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener);
  virtual ~Dispatcher() = default;

  /// The first `count` orders have now arrived.
  virtual void release(std::size_t count) = 0;
  /// For an AGV without a rack. After a task that is a wait, task_ready() follows when there is more.
  virtual Task next_task(AgvId agv, Point at) = 0;
  /// An AGV that has just returned a rack, or was just told to idle, is away until it next asks for a task.
  virtual void withdraw(AgvId agv) = 0;
  /// Whether a trip could start if an AGV were free.
  virtual bool needs_an_agv() const = 0;
  /// From now on no trip starts and no order is opened.
  virtual void stop() { stopped_ = true; }

  /// The next station that the carried rack is needed at, which commits it to pass those before.
  std::optional<StationId> next_station(RackId rack);
  /// The rack's next job at the station it stands at. After the last it takes no more for that station.
  std::optional<StationJob> next_job(RackId rack, StationId station);
  void job_done(RackId rack, const StationJob& job);
  void rack_returned(AgvId agv, RackId rack, SlotId slot);

  SlotId slot_of(RackId rack) const { return racks_[rack].slot; }
  /// No further trip will start.
  bool finished() const { return stopped_ || orders_done_ == scope_.orders.size(); }

 protected:
  const DispatchScope& scope() const { return scope_; }
  Stock& stock() const { return stock_; }
  DispatchListener& listener() const { return listener_; }
  bool stopped() const { return stopped_; }

  bool is_standing(RackId rack) const { return !racks_[rack].on_trip; }
  /// Whether the rack is on a pick trip that has not passed the station.
  bool will_pass(RackId rack, StationId station) const { return racks_[rack].first_open <= station.index(); }
  bool will_stop(RackId rack, StationId station) const;
  /// Racks that are to stop at the station.
  int racks_due(StationId station) const { return racks_due_[station]; }

  Task start_pick_trip(RackId rack);
  /// To the station that the fewest racks are due at.
  Task start_refill_trip(RackId rack);
  /// Adds a line to a rack that will pass its station and can promise its quantity.
  void bind(RackId rack, const StationJob& line);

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
  };

  void add_stop(RackId rack, StationId station);

  DispatchScope scope_;
  Stock& stock_;
  DispatchListener& listener_;
  IdVector<RackId, RackState> racks_;
  IdVector<StationId, int> racks_due_;
  IdVector<OrderId, std::size_t> lines_left_;
  std::size_t orders_done_ = 0;
  bool stopped_ = false;
};

}  // namespace fishbone
