#include <algorithm>

#include "sim/stats/result.hpp"

namespace fishbone {

std::optional<double> formulas::orders_cut_off(const ReplicationResult& result) {
  return std::ranges::count_if(result.orders,
                               [](const OrderRecord& order) { return order.released && !order.done; });
}

}  // namespace fishbone
