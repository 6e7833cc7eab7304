#include "optimizer/forecast/order_choice.hpp"

#include "sim/warehouse/policy_weights.hpp"

namespace fishbone::forecasting {
namespace {

namespace weights = policy_weights::best_fit;

// Single precision keeps the search of a window quick.
constexpr auto kIfWanted = static_cast<float>(weights::kIfWanted);
constexpr auto kIfComing = static_cast<float>(weights::kIfComing);
constexpr auto kMoreIfAtHand = static_cast<float>(weights::kIfPresent - weights::kIfComing);
constexpr auto kLessIfPopular = static_cast<float>(weights::kLessIfPopular);
constexpr auto kIfNew = static_cast<float>(weights::kIfNew);
constexpr auto kIfContended = static_cast<float>(weights::kIfContended);
constexpr auto kForAge = static_cast<float>(weights::kForAge);

}  // namespace

OrderChoice::OrderChoice(const Scope& scope, Seconds usual_trip)
    : scope_(scope),
      site_(scope.site),
      usual_trip_(usual_trip),
      demand_(site_.needs().groups()),
      popularity_(demand_.size()),
      needed_(site_.racks()),
      farness_(site_.stations().size(), IdVector<GroupId, float>(demand_.size())),
      at_hand_(demand_.size()),
      savings_(demand_.size()) {
  for (const GroupId group : demand_.ids()) measure_farness(group);
}

void OrderChoice::measure_farness(GroupId group) {
  const std::span<const RackId> racks = site_.needs().racks_with(group);
  if (racks.empty()) return;
  float sum = 0;
  for (const StationId station : farness_.ids()) {
    const auto way = [&](RackId rack) {
      return scope_.distances.trip(site_.rack(rack).slot, {&station, 1}).total();
    };
    const Distance shortest = way(racks.size() == 1 ? racks[0] : std::ranges::min(racks, {}, way));
    sum += farness_[station][group] =
        static_cast<float>(weights::kForRemoteness * scope_.driving.carry(shortest) / usual_trip_);
  }
  for (auto& of_station : farness_) of_station[group] -= sum / static_cast<float>(farness_.size());
}

void OrderChoice::change_demand(GroupId group, int by) {
  demand_[group] += by;
  popularity_[group] = kLessIfPopular * (1 - 1 / static_cast<float>(std::max(demand_[group], 1)));
}

bool OrderChoice::extend_window(std::size_t arrived) {
  const std::size_t oldest = window_.empty() ? entered_ : window_[0].order.index();
  for (; entered_ < std::min(arrived, oldest + scope_.settings.control.window); ++entered_) {
    const std::span<const Need> needs = site_.needs().of(OrderId(entered_));
    window_.push_back({OrderId(entered_), 1 / std::sqrt(static_cast<float>(needs.size())), needs});
    if (needs.size() == 1) of_one_need_.push_back(window_.back());
    for (const Need& need : needs) {
      change_demand(need.group, 1);
      const std::span<const RackId> racks = site_.needs().racks_with(need.group);
      for (const RackId rack : racks) needed_[rack] += 1 / static_cast<double>(racks.size());
    }
  }
  return !window_.empty();
}

void OrderChoice::take(OrderId order) {
  const auto erase_from = [&](std::vector<Entry>& entries) {
    entries.erase(std::ranges::lower_bound(entries, order, {}, &Entry::order));
  };
  const std::span<const Need> needs = site_.needs().of(order);
  erase_from(window_);
  if (needs.size() == 1) erase_from(of_one_need_);
  for (const Need& need : needs) change_demand(need.group, -1);
}

double OrderChoice::demand_for(RackId rack) const {
  double orders = 0;
  for (const GroupId group : site_.needs().groups_on(rack))
    orders += demand_[group] / static_cast<double>(site_.needs().racks_with(group).size());
  return orders;
}

float OrderChoice::saving(GroupId group, StationId station) const {
  const SiteState::Interest& interest = site_.stations()[station].interest[group];
  if (interest.coming + interest.waiting == 0)
    return -farness_[station][group] - kIfNew - kIfContended * site_.contention(group);
  return (interest.coming > 0 ? kIfComing + at_hand_[group] : kIfWanted) - popularity_[group];
}

OrderChoice::Scored OrderChoice::best_among(std::span<const Entry> entries, StationId station,
                                            RackId present) {
  const std::size_t oldest = entries[0].order.index();
  const float an_age =
      kForAge / static_cast<float>(std::max<std::size_t>(entries.back().order.index() - oldest, 1));
  const auto search = [&](const auto& saving_of) {
    Scored best{{}, -std::numeric_limits<float>::infinity()};
    for (const Entry& entry : entries) {
      float saved = 0;
      for (const Need& need : entry.needs) saved += saving_of(need.group);
      const float score =
          saved * entry.weight - an_age * static_cast<float>(static_cast<int>(entry.order.index() - oldest));
      if (score > best.score) best = {entry.order, score};
    }
    return best;
  };
  const bool is_here = present.valid() && site_.rack(present).next == station;
  const std::span<const GroupId> at_hand =
      is_here ? site_.needs().groups_on(present) : std::span<const GroupId>();
  for (const GroupId group : at_hand) at_hand_[group] = kMoreIfAtHand;
  // Where groups are few, each comes up many times, and is better worked out once.
  const bool are_few = savings_.size() < entries.size();
  if (are_few) {
    for (const GroupId group : savings_.ids()) savings_[group] = saving(group, station);
  }
  const Scored best = are_few ? search([&](GroupId group) { return savings_[group]; })
                              : search([&](GroupId group) { return saving(group, station); });
  for (const GroupId group : at_hand) at_hand_[group] = 0;
  return best;
}

OrderChoice::Fit OrderChoice::best(std::span<const StationId> stations, RackId present) {
  Fit fit;
  double best_score = -std::numeric_limits<double>::infinity();
  for (const StationId station : stations.first(std::min(stations.size(), weights::kStationsCompared))) {
    const Scored found = best_among(window_, station, present);
    const double score =
        found.score - weights::kForWorkLeft * site_.stations()[station].work_left / usual_trip_;
    if (score <= best_score) continue;
    fit = {found.order, station};
    best_score = score;
  }
  return fit;
}

OrderId OrderChoice::best_of_one_need(StationId station) {
  const auto stands = [&](RackId rack) { return !site_.rack(rack).is_out; };
  candidates_.clear();
  for (const Entry& entry : of_one_need_) {
    const GroupId group = entry.needs[0].group;
    if (site_.stations()[station].interest[group].coming > 0 ||
        std::ranges::any_of(site_.needs().racks_with(group), stands))
      candidates_.push_back(entry);
  }
  return candidates_.empty() ? OrderId() : best_among(candidates_, station, {}).order;
}

}  // namespace fishbone::forecasting
