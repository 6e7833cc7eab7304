#include "optimizer/optimize.hpp"

#include "optimizer/method_registry.hpp"
#include "optimizer/packing.hpp"

namespace fishbone {

std::size_t racks_needed(const Catalogue& catalogue, const RackSettings& racks) {
  return count_racks(catalogue, racks.bins);
}

Optimized optimize(Method method, const SlottingProblem& problem, const SlottingSettings& settings,
                   std::uint64_t seed, int threads, const Progress& progress) {
  return MethodRegistry::built_in().optimize(method, {problem, settings, seed, threads, progress});
}

}  // namespace fishbone
