#include "tools/analysis/days.hpp"

#include <vector>

namespace fishbone {

DayCount count_days(std::span<const OrderRecord> orders, Seconds first, Seconds day, std::size_t count,
                    Seconds cycle_time) {
  constexpr std::size_t kOrdersForEachLate = 20;
  std::vector<std::size_t> arrived(count);
  std::vector<std::size_t> late(count);
  for (const OrderRecord& order : orders) {
    if (!order.released || *order.released < first) continue;
    const auto index = static_cast<std::size_t>((*order.released - first) / day);
    if (index >= count) continue;
    ++arrived[index];
    if (!order.done || *order.done - *order.released > cycle_time) ++late[index];
  }
  DayCount days;
  for (std::size_t index = 0; index < count; ++index) {
    if (arrived[index] > 0) days += {1, late[index] * kOrdersForEachLate <= arrived[index] ? 1U : 0U};
  }
  return days;
}

}  // namespace fishbone
