#include "optimizer/optimize.hpp"

#include <algorithm>
#include <stdexcept>

#include "optimizer/clustering.hpp"
#include "optimizer/coi.hpp"
#include "optimizer/packing.hpp"
#include "optimizer/tabu_search.hpp"

namespace fishbone {
namespace {

Slotting random_slotting(const SlottingProblem& problem, Random random) {
  std::vector<SkuId> skus;
  for (const SkuId sku : problem.catalogue.ids()) skus.push_back(sku);
  random.shuffle(skus);
  Slotting slotting = pack_in_order(skus, problem);
  IdVector<RackId, double> luck(slotting.racks.size());
  std::ranges::generate(luck, [&] { return random.unit(); });
  place_by_use(slotting, luck, problem);
  return slotting;
}

}  // namespace

std::string_view method_name(Method method) {
  switch (method) {
    case Method::kRandom:
      return "random";
    case Method::kCoi:
      return "coi";
    case Method::kTs:
      return "ts";
    case Method::kTsSc:
      return "ts_sc";
    case Method::kJoint:
      break;
  }
  return "joint";
}

std::size_t racks_needed(const Catalogue& catalogue, const RackSettings& racks) {
  return count_racks(catalogue, racks.bins);
}

Optimized optimize(Method method, const SlottingProblem& problem, const SlottingSettings& settings,
                   std::uint64_t seed, int threads, const Progress& progress) {
  if (method == Method::kJoint) throw std::logic_error("the joint method is not built yet");
  if (method == Method::kRandom) return {random_slotting(problem, Random(seed, "random slotting"))};
  const Waves waves = make_waves(problem.history, problem.catalogue.size(), problem.wave_size);
  Slotting slotting = method == Method::kCoi ? pack_in_order(coi_ranking(problem), problem)
                                             : cluster_by_itemsets(problem, waves, settings.min_support);
  place_by_visits(slotting, problem);
  if (method == Method::kCoi) return {slotting};
  return tabu_search(slotting, problem,
                     method == Method::kTs ? Neighbourhood::kAnyPair : Neighbourhood::kCorrelatedPair,
                     settings.tabu, Random(seed, "tabu search"), threads, progress);
}

}  // namespace fishbone
