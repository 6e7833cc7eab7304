#include "tools/experiment/run/purchases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "tools/experiment/run/messages.hpp"
#include "tools/experiment/run/reliefs.hpp"
#include "tools/experiment/run/replicate.hpp"
#include "tools/experiment/workers/stage.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

// Differences on common random numbers need few.
constexpr int kMostPurchaseReplications = 4;

/// A site after a purchase. It has a floor of its own only if the purchase changes that.
struct Purchase {
  ReliefPlan plan;
  Scenario scenario;
  std::optional<Floor> floor;
};

std::optional<Purchase> purchase_of(ReliefPlan plan, const Scenario& base, const SlottedSite& site,
                                    std::size_t racks) {
  Purchase purchase{std::move(plan), base};
  purchase.plan.change(purchase.scenario);
  const SimulationSettings& settings = purchase.scenario.simulation;
  try {
    if (purchase.plan.relief != Relief::kAgvs)
      purchase.floor = build_floor(purchase.scenario.layout, settings.floor_needs(racks));
    check_simulation(purchase.floor ? *purchase.floor : site.distances.floor(), site.source.replayed(),
                     settings, site.policies);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return purchase;
}

ReplicationFigures replicate_after(const Purchase& purchase, const SlottedSite& site, std::uint64_t number,
                                   const Progress& progress) {
  const auto on = [&](const Distances& distances, const Slotting& slotting) {
    return replicate_at_full_load({distances, site.catalogue, slotting, purchase.scenario.simulation,
                                   site.source, site.policies, site.seed},
                                  number, progress);
  };
  if (!purchase.floor) return on(site.distances, site.slotting);
  return on(Distances(*purchase.floor), carried_over(site.slotting, site.distances.floor(), *purchase.floor));
}

}  // namespace

Slotting carried_over(Slotting slotting, const Floor& from, const Floor& to) {
  std::map<std::pair<double, double>, SlotId> free;
  for (const SlotId slot : to.slots.ids()) free[{to.slots[slot].at.x, to.slots[slot].at.y}] = slot;
  std::vector<Rack*> displaced;
  for (Rack& rack : slotting.racks) {
    const Point at = from.slots[rack.slot].at;
    if (const auto same = free.extract({at.x, at.y})) {
      rack.slot = same.mapped();
    } else {
      displaced.push_back(&rack);
    }
  }
  std::vector<SlotId> left;
  left.reserve(free.size());
  for (const auto& [place, slot] : free) left.push_back(slot);
  for (Rack* rack : displaced) {
    const Point at = from.slots[rack->slot].at;
    const auto nearest = std::ranges::min_element(
        left, {}, [&](SlotId slot) { return rectilinear_metres(at, to.slots[slot].at); });
    rack->slot = *nearest;
    left.erase(nearest);
  }
  return slotting;
}

std::vector<ReliefTrial> try_purchases(const Scenario& scenario, const SlottedSite& site, std::size_t racks,
                                       const CallOptions& options) {
  std::deque<Purchase> purchases{{.scenario = scenario}};
  for (ReliefPlan& plan : purchase_plans(scenario, site.distances.floor())) {
    if (std::optional<Purchase> purchase =
            purchase_of(std::move(plan), scenario, site, std::max(racks, site.slotting.racks.size())))
      purchases.push_back(std::move(*purchase));
  }
  const auto count = static_cast<std::size_t>(std::min(scenario.replications, kMostPurchaseReplications));
  std::vector<WorkerJob> jobs;
  for (const Purchase& purchase : purchases) {
    for (std::size_t number = 0; number < count; ++number) {
      jobs.push_back({fmt::format("what-if {}", jobs.size() + 1), [&, number](const Progress& progress) {
                        return packed(replicate_after(purchase, site, number, progress));
                      }});
    }
  }
  std::vector<ReplicationFigures> runs;
  for (const std::string& answer :
       run_in_workers(jobs, options.jobs, begin_stage(options, "Trying more equipment")))
    runs.push_back(unpacked_as<ReplicationFigures>(answer));
  std::vector<ReliefTrial> trials;
  for (std::size_t index = 1; index < purchases.size(); ++index)
    add_trial(purchases[index].plan, std::span(runs).subspan(index * count, count),
              std::span(runs).first(count), trials);
  return trials;
}

}  // namespace fishbone
