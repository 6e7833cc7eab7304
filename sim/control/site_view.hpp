#pragma once

#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// What every policy may ask about the running site. It shows nothing that a real site could not know yet.
class SiteView {
 public:
  virtual ~SiteView() = default;
  /// Returns the time since the start of the run.
  virtual Seconds now() const = 0;
  /// These three throw std::out_of_range for an order that has not arrived. The times are on the clock of
  /// now(), whereas Order::time is on that of the order file.
  virtual const Order& order(OrderId order) const = 0;
  virtual Seconds arrival(OrderId order) const = 0;
  virtual std::optional<Seconds> due(OrderId order) const = 0;
  /// Returns how long pickers work between two times.
  virtual Seconds working_time(Seconds from, Seconds to) const = 0;
  virtual const Distances& distances() const = 0;
  /// Returns what each rack holds, and the slot in which it stood at the start.
  virtual const Slotting& slotting() const = 0;
};

/// The base of all policies, which gives them their view of the site.
class SitePolicy {
 public:
  /// The engine calls this before it asks for any choice. `site` must outlive the policy.
  void attach(const SiteView& site) { site_ = &site; }

 protected:
  /// Throws std::logic_error before attach(), and so in a policy's constructor.
  const SiteView& site() const;

 private:
  const SiteView* site_ = nullptr;
};

}  // namespace fishbone
