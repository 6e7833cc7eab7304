#pragma once

#include "sim/control/dispatcher.hpp"
#include "sim/engine/kernel.hpp"
#include "sim/stats/station_stats.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// The actor that lets orders in, and the record of what became of each.
class OrderDesk final : public DispatchListener {
 public:
  /// `closing` is the time at which the run's duration ends. No order is released from then on.
  OrderDesk(std::vector<Seconds> arrivals, Seconds closing, Kernel& kernel, StationStats& stats,
            Progress progress);

  /// Takes one deadline for each order.
  void set_deadlines(std::span<const Deadline> deadlines);
  std::span<const Seconds> arrivals() const { return arrivals_; }
  void release_orders(Dispatcher& dispatcher);

  /// Returns the deadline of an order that arrives at the given time.
  using DeadlineRule = std::function<Deadline(OrderId, Seconds)>;
  /// Lets only `waiting` orders in at first, and adds an actor that lets a further one in whenever one opens.
  /// `dispatcher` must outlive the run.
  void top_up_to(std::size_t waiting, Dispatcher& dispatcher, DeadlineRule deadline_of);

  void task_ready(AgvId agv) override { kernel_.wake(actor_of(agv)); }
  void order_opened(OrderId order, StationId station) override;
  void order_done(OrderId order) override;

  const IdVector<OrderId, OrderRecord>& records() const { return records_; }
  std::size_t orders_opened() const { return opened_; }
  std::size_t orders_done() const { return done_; }

 private:
  void top_up(Dispatcher& dispatcher, const DeadlineRule& deadline_of);

  std::vector<Seconds> arrivals_;
  Seconds closing_;
  Kernel& kernel_;
  StationStats& stats_;
  Progress progress_;
  IdVector<OrderId, OrderRecord> records_;
  std::size_t most_waiting_ = SIZE_MAX;
  ActorId topping_up_;
  std::size_t opened_ = 0;
  std::size_t done_ = 0;
  double reported_share_ = 0;
};

}  // namespace fishbone
