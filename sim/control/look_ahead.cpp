#include "sim/control/look_ahead.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <tuple>

namespace fishbone {
namespace {

constexpr std::size_t kMostSources = 64;

std::size_t greedy_choice(std::span<const double> regrets) {
  return std::ranges::min_element(regrets) - regrets.begin();
}

/// Other stations and later orders will change what was played out, so a visit saved counts for less than a
/// trip of regret.
template <class Visits>
std::size_t best_of_few(std::span<const double> regrets, const Visits& visits_with) {
  constexpr std::size_t kAlternatives = 4;
  constexpr double kWeightOfRegret = 1.5;
  std::vector<std::size_t> choices(regrets.size());
  std::iota(choices.begin(), choices.end(), 0);
  std::ranges::stable_sort(choices, {}, [&](std::size_t choice) { return regrets[choice]; });
  choices.resize(std::min(choices.size(), kAlternatives));
  std::vector<double> costs;
  costs.reserve(choices.size());
  for (const std::size_t choice : choices)
    costs.push_back(visits_with(choice) + kWeightOfRegret * regrets[choice]);
  return choices[greedy_choice(costs)];
}

}  // namespace

bool LookAhead::applies(const Plan& plan) {
  constexpr std::size_t kMostOrders = 16;
  return plan.has_backlog() && plan.places() + plan.orders_waiting() <= kMostOrders &&
         plan.on_offer().size() == plan.orders_waiting();
}

/// Sources past the last bit are listed, but have none.
LookAhead::Sources LookAhead::needs_of(OrderId order, const Plan& plan) {
  Sources needs = 0;
  for (const Need& need : plan.needs(order)) {
    if (need.waiting == 0 || sources_.size() > kMostSources) continue;
    const auto bit = static_cast<std::size_t>(std::ranges::find(sources_, need.source) - sources_.begin());
    if (bit == sources_.size()) sources_.push_back(need.source);
    if (bit < kMostSources) needs |= Sources{1} << bit;
  }
  return needs;
}

LookAhead::Sources LookAhead::served_by(RackId rack, const Plan& plan) const {
  Sources served = 0;
  for (std::size_t bit = 0; bit < sources_.size(); ++bit) {
    if (std::ranges::binary_search(plan.racks_of(sources_[bit]), rack)) served |= Sources{1} << bit;
  }
  return served;
}

/// Returns false if the orders need too many racks to play out.
bool LookAhead::set_up(StationId station, const Plan& plan) {
  sources_.clear();
  start_.open.clear();
  start_.waiting.clear();
  for (const OrderId order : plan.orders_at(station)) start_.open.push_back(needs_of(order, plan));
  for (const OrderId order : plan.on_offer()) start_.waiting.push_back(needs_of(order, plan));
  if (sources_.size() > kMostSources) return false;
  places_ = plan.places();
  coming_ = 0;
  racks_.clear();
  for (std::size_t bit = 0; bit < sources_.size(); ++bit) {
    if (plan.supply(sources_[bit], station) >= Supply::kComing) coming_ |= Sources{1} << bit;
    for (const RackId rack : plan.racks_of(sources_[bit])) racks_.push_back(served_by(rack, plan));
  }
  std::ranges::sort(racks_);
  racks_.erase(std::unique(racks_.begin(), racks_.end()), racks_.end());
  return true;
}

/// Free places go to the orders that add the fewest racks, then to those that the rack at hand does most for,
/// and then to those that need the fewest.
void LookAhead::serve(Sources present) {
  auto& [open, waiting] = orders_;
  Sources wanted = 0;
  for (Sources& order : open) wanted |= order &= ~present;
  std::erase(open, 0);
  while (open.size() < places_ && !waiting.empty()) {
    const auto next = std::ranges::min_element(waiting, {}, [&](Sources order) {
      return std::tuple(std::popcount(order & ~present & ~wanted), -std::popcount(order & present),
                        std::popcount(order & ~present));
    });
    if (const Sources rest = *next & ~present; rest != 0) wanted |= open.emplace_back(rest);
    waiting.erase(next);
  }
}

int LookAhead::visits_after(Sources present) {
  int visits = 0;
  for (serve(present); !orders_.open.empty(); ++visits) {
    serve(std::ranges::max(racks_, {}, [&](Sources rack) {
      double finishing = 0;
      for (const Sources order : orders_.open)
        finishing += static_cast<double>(std::popcount(order & rack)) / std::popcount(order);
      return finishing;
    }));
  }
  return visits;
}

std::size_t LookAhead::choose_order(std::span<const OrderId> orders, StationId station,
                                    std::span<const double> regrets, const Plan& plan) {
  if (orders.size() == 1 || !set_up(station, plan)) return greedy_choice(regrets);
  return best_of_few(regrets, [&](std::size_t order) {
    orders_ = start_;
    const auto opened = orders_.waiting.begin() +
                        (std::ranges::find(plan.on_offer(), orders[order]) - plan.on_offer().begin());
    orders_.open.push_back(*opened);
    orders_.waiting.erase(opened);
    return visits_after(coming_);
  });
}

std::size_t LookAhead::choose_visit(std::span<const Visit> visits, std::span<const double> regrets,
                                    const Plan& plan) {
  const StationId station = visits[greedy_choice(regrets)].station;
  if (visits.size() == 1 || !set_up(station, plan)) return greedy_choice(regrets);
  return best_of_few(regrets, [&](std::size_t visit) {
    if (visits[visit].station != station) return std::numeric_limits<int>::max();
    orders_ = start_;
    serve(coming_);
    return visits_after(served_by(visits[visit].rack, plan));
  });
}

}  // namespace fishbone
