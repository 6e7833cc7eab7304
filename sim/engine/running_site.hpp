#pragma once

#include <stdexcept>

#include "sim/engine/order_desk.hpp"
#include "sim/engine/simulation.hpp"

namespace fishbone {

/// Shows a replication to its policies.
class RunningSite final : public SiteView {
 public:
  RunningSite(const Replication& run, const Kernel& kernel, const OrderDesk& desk,
              const ShiftCalendar& shifts)
      : run_(run), kernel_(kernel), desk_(desk), shifts_(shifts) {}

  Seconds now() const override { return kernel_.now(); }
  const Distances& distances() const override { return run_.distances; }
  const Slotting& slotting() const override { return run_.slotting; }

  const Order& order(OrderId order) const override {
    require_arrived(order);
    return run_.orders[order.index()];
  }
  Seconds arrival(OrderId order) const override {
    require_arrived(order);
    // The clock may stop a rounding error short of an arrival.
    return std::min(*desk_.records()[order].released, now());
  }
  std::optional<Seconds> due(OrderId order) const override {
    require_arrived(order);
    return desk_.records()[order].deadline.due;
  }
  Seconds working_time(Seconds from, Seconds to) const override { return shifts_.working_time(from, to); }

 private:
  void require_arrived(OrderId order) const {
    if (order.index() >= run_.orders.size() || !desk_.records()[order].released)
      throw std::out_of_range("a policy asked about an order that has not arrived");
  }

  const Replication& run_;
  const Kernel& kernel_;
  const OrderDesk& desk_;
  const ShiftCalendar& shifts_;
};

}  // namespace fishbone
