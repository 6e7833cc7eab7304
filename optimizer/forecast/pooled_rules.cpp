#include <tuple>

#include "optimizer/forecast/rules.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone::forecasting {
namespace {

class PooledRules final : public Rules {
 public:
  explicit PooledRules(const Scope& scope) : Rules(scope) {
    for (const OrderId order : IdRange<OrderId>(site_.needs().orders())) queue_.push_back(order);
  }

 private:
  bool has_order_to_open() override { return opened_ < arrived_; }

  void open_next(std::span<StationId> with_room, RackId /*present*/) override {
    const auto& stations = site_.stations();
    std::ranges::sort(with_room, {}, [&](StationId id) {
      return std::tuple(stations[id].open, stations[id].racks_due, id);
    });
    const StationId station = control_.opening == ForecastControl::Opening::kBestMatch
                                  ? bring_best_match_forward(with_room)
                                  : with_room[0];
    site_.open(queue_[opened_++], station, makes_further_stops());
  }

  std::optional<double> supply_of(const SiteState::Station& station) const override {
    return station.racks_due;
  }

  void send(RackId rack, StationId station) override {
    for (const StationId id : site_.stations().ids()) {
      if (id == station || (makes_further_stops() && site_.is_wanted(rack, id))) site_.send(rack, id);
    }
  }

  bool makes_further_stops() const { return control_.stops != ForecastControl::Stops::kNone; }

  /// Returns the station for the order, which then heads the queue.
  StationId bring_best_match_forward(std::span<const StationId> stations) {
    using namespace policy_weights::best_match;
    const std::size_t end =
        std::min(arrived_, opened_ + (passed_over_ < kOrdersCompared ? kOrdersCompared : 1));
    std::size_t best = opened_;
    StationId best_station = stations[0];
    double best_share = 0;
    for (std::size_t place = opened_; place < end && best_share < 1; ++place) {
      for (const StationId station : stations.first(std::min(stations.size(), kStationsCompared))) {
        const double share = share_matched(queue_[place], site_.stations()[station]);
        if (share > best_share) std::tie(best, best_station, best_share) = std::tuple(place, station, share);
      }
    }
    passed_over_ = best == opened_ ? 0 : passed_over_ + 1;
    for (; best > opened_; --best) std::swap(queue_[best], queue_[best - 1]);
    return best_station;
  }

  double share_matched(OrderId order, const SiteState::Station& station) const {
    std::uint32_t lines = 0;
    std::uint32_t matched = 0;
    for (const Need& need : site_.needs().of(order)) {
      const SiteState::Interest& interest = station.interest[need.group];
      lines += need.lines;
      matched += interest.waiting + interest.coming > 0 ? need.lines : 0;
    }
    return static_cast<double>(matched) / lines;
  }

  void count_waiting(RackId rack, RackDemand& demand) const override {
    const std::size_t seen = std::min(arrived_ - opened_, policy_weights::by_next_use::kOrdersSeenIfPooled);
    demand.waiting = static_cast<double>(seen);
    for (const OrderId order : std::span(queue_).subspan(opened_, seen)) {
      double share = 0;
      for (const Need& need : site_.needs().of(order)) {
        const std::span<const RackId> racks = site_.needs().racks_with(need.group);
        if (std::ranges::count(racks, rack) > 0)
          share = std::max(share, 1 / static_cast<double>(racks.size()));
      }
      demand.of_waiting += share;
    }
  }

  Fetch choose_rack(Supplies stations, SlotId lone_agv) override {
    const StationId station = stations[0].second;
    const bool is_by_time = control_.fetching == ForecastControl::Fetching::kLinesPerSecond;
    return {is_by_time ? most_lines_per_second(station, lone_agv) : best_by_lines_and_age(station), station};
  }

  int lines_served(RackId rack, StationId station) const {
    if (makes_further_stops()) return site_.lines_waiting(rack);
    int calls = 0;
    for (const GroupId group : site_.needs().groups_on(rack))
      calls += site_.stations()[station].interest[group].waiting;
    return calls;
  }

  RackId most_lines_per_second(StationId station, SlotId lone_agv) const {
    RackId best;
    Seconds least = kNever;
    for (const Call& call : site_.stations()[station].waiting) {
      for (const RackId rack : site_.needs().racks_with(call.need.group)) {
        if (site_.rack(rack).is_out) continue;
        const Seconds a_line = (own_trip(rack, station) +
                                policy_weights::lines_per_second::kFetching * fetching(rack, lone_agv)) /
                               lines_served(rack, station);
        if (a_line < least) std::tie(best, least) = std::tuple(rack, a_line);
      }
    }
    return best;
  }

  RackId best_by_lines_and_age(StationId station) const {
    const bool oldest_first = control_.fetching == ForecastControl::Fetching::kOldestOrder;
    RackId best;
    std::pair<std::int64_t, std::int64_t> best_rank{INT64_MAX, INT64_MAX};
    for (const Call& call : site_.stations()[station].waiting) {
      for (const RackId rack : site_.needs().racks_with(call.need.group)) {
        if (site_.rack(rack).is_out) continue;
        std::pair<std::int64_t, std::int64_t> rank(-site_.lines_waiting(rack), call.order.index());
        if (oldest_first) std::swap(rank.first, rank.second);
        if (rank > best_rank || (rank == best_rank && trip_of(rack) >= trip_of(best))) continue;
        best = rack;
        best_rank = rank;
      }
    }
    return best;
  }

  Distance trip_of(RackId rack) const { return scope_.distances.mean_trip(site_.rack(rack).slot); }

  /// The first `opened_` have opened.
  std::vector<OrderId> queue_;
  std::size_t opened_ = 0;
  std::size_t passed_over_ = 0;
};

}  // namespace

std::unique_ptr<Rules> pooled_rules(const Scope& scope) {
  return std::make_unique<PooledRules>(scope);
}

}  // namespace fishbone::forecasting
