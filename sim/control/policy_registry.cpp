#include "sim/control/policy_registry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/control/policies/best_fit.hpp"
#include "sim/control/policies/best_match.hpp"
#include "sim/control/policies/by_next_use.hpp"
#include "sim/control/policies/finish_orders.hpp"
#include "sim/control/policies/first_come.hpp"
#include "sim/control/policies/lines_per_second.hpp"
#include "sim/control/policies/longest_idle.hpp"
#include "sim/control/policies/most_lines.hpp"
#include "sim/control/policies/nearest_agv.hpp"
#include "sim/control/policies/nearest_free.hpp"
#include "sim/control/policies/never_stop.hpp"
#include "sim/control/policies/oldest_order.hpp"
#include "sim/control/policies/own_slot.hpp"
#include "sim/control/policies/when_it_pays.hpp"
#include "sim/warehouse/error.hpp"

namespace fishbone {

void refuse_policy(const std::string& key, const std::string& name, const std::vector<std::string>& known) {
  throw SettingError(key,
                     fmt::format("there is no policy \"{}\"; allowed: {}", name, fmt::join(known, ", ")));
}

PolicyRegistry PolicyRegistry::built_in() {
  PolicyRegistry registry;
  registry.order.add("first_come", [] { return std::make_unique<FirstCome>(); });
  registry.order.add("best_match", [] { return std::make_unique<BestMatch>(); });
  registry.rack.add("most_lines", [] { return std::make_unique<MostLines>(); });
  registry.rack.add("oldest_order", [] { return std::make_unique<OldestOrder>(); });
  registry.rack.add("lines_per_second", [] { return std::make_unique<LinesPerSecond>(); });
  registry.agv.add("nearest", [] { return std::make_unique<NearestAgv>(); });
  registry.agv.add("longest_idle", [] { return std::make_unique<LongestIdle>(); });
  registry.rack_return.add("own_slot", [] { return std::make_unique<OwnSlot>(); });
  registry.rack_return.add("nearest_free", [] { return std::make_unique<NearestFree>(); });
  registry.rack_return.add("by_next_use", [] { return std::make_unique<ByNextUse>(); });
  registry.opening.add("best_fit", [] { return std::make_unique<BestFit>(); });
  registry.trip.add("finish_orders", [] { return std::make_unique<FinishOrders>(); });
  registry.stop.add("when_it_pays", [] { return std::make_unique<WhenItPays>(); });
  registry.stop.add("never", [] { return std::make_unique<NeverStop>(); });
  return registry;
}

}  // namespace fishbone
