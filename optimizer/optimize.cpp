#include "optimizer/optimize.hpp"

#include <fmt/format.h>

#include "optimizer/method_registry.hpp"
#include "optimizer/racks/packing.hpp"
#include "sim/warehouse/error.hpp"

namespace fishbone {

std::size_t racks_needed(const Catalogue& catalogue, const RackSettings& racks) {
  const std::size_t least = count_racks(catalogue, racks.bins);
  if (racks.count && std::cmp_less(*racks.count, least)) {
    throw SettingError("racks.count",
                       fmt::format("the SKUs need at least {} racks of {} bins", least, racks.bins));
  }
  return racks.count ? *racks.count : least;
}

Optimized optimize(Method method, const SlottingProblem& problem, const SlottingSettings& settings,
                   std::uint64_t seed, int threads, const Progress& progress) {
  return MethodRegistry::built_in().optimize(method, {problem, settings, seed, threads, progress});
}

}  // namespace fishbone
