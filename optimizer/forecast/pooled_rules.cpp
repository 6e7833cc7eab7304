#include <tuple>

#include "optimizer/forecast/rules.hpp"

namespace fishbone::forecasting {
namespace {

class PooledRules final : public Rules {
 public:
  explicit PooledRules(const Scope& scope)
      : scope_(scope), books_(scope.books), control_(scope.settings.control) {
    for (const OrderId order : IdRange<OrderId>(books_.needs().orders())) queue_.push_back(order);
  }

  void open_orders(std::size_t arrived, RackId /*present*/) override {
    const auto& stations = books_.stations();
    for (; opened_ < arrived; ++opened_) {
      books_.list_stations_with_room(control_.open_orders, stations_);
      if (stations_.empty()) return;
      std::ranges::sort(stations_, {}, [&](StationId id) {
        return std::tuple(stations[id].open, stations[id].racks_due, id);
      });
      const StationId station = control_.opening == ForecastControl::Opening::kBestMatch
                                    ? bring_best_match_forward(arrived)
                                    : stations_[0];
      books_.open(queue_[opened_], station, makes_further_stops());
    }
  }

  RackId start_trip(SlotId /*lone_agv*/) override {
    const auto& stations = books_.stations();
    stations_.clear();
    for (const StationId id : stations.ids()) stations_.push_back(id);
    while (!stations_.empty()) {
      const auto neediest =
          std::ranges::min_element(stations_, {}, [&](StationId id) { return stations[id].racks_due; });
      if (const RackId rack = best_rack_for(*neediest); rack.valid()) {
        books_.take_out(rack);
        for (const StationId id : stations.ids()) {
          if (id == *neediest || (makes_further_stops() && books_.is_wanted(rack, id))) books_.send(rack, id);
        }
        return rack;
      }
      stations_.erase(neediest);
    }
    return {};
  }

 private:
  bool makes_further_stops() const { return control_.stops != ForecastControl::Stops::kNone; }

  /// Returns the station for the order, which then heads the queue.
  StationId bring_best_match_forward(std::size_t arrived) {
    constexpr std::size_t kOrdersCompared = 64;
    constexpr std::size_t kStationsCompared = 8;
    const std::size_t end =
        std::min(arrived, opened_ + (passed_over_ < kOrdersCompared ? kOrdersCompared : 1));
    std::size_t best = opened_;
    StationId best_station = stations_[0];
    double best_share = 0;
    for (std::size_t place = opened_; place < end && best_share < 1; ++place) {
      for (const StationId station :
           std::span(stations_).first(std::min(stations_.size(), kStationsCompared))) {
        const double share = share_matched(queue_[place], books_.stations()[station]);
        if (share > best_share) std::tie(best, best_station, best_share) = std::tuple(place, station, share);
      }
    }
    passed_over_ = best == opened_ ? 0 : passed_over_ + 1;
    for (; best > opened_; --best) std::swap(queue_[best], queue_[best - 1]);
    return best_station;
  }

  double share_matched(OrderId order, const Books::Station& station) const {
    std::uint32_t lines = 0;
    std::uint32_t matched = 0;
    for (const Need& need : books_.needs().of(order)) {
      const Books::Interest& interest = station.interest[need.group];
      lines += need.lines;
      matched += interest.waiting + interest.coming > 0 ? need.lines : 0;
    }
    return static_cast<double>(matched) / lines;
  }

  RackId best_rack_for(StationId station) const {
    const bool oldest_first = control_.fetching == ForecastControl::Fetching::kOldestOrder;
    RackId best;
    std::pair<std::int64_t, std::int64_t> best_rank{INT64_MAX, INT64_MAX};
    for (const Call& call : books_.stations()[station].waiting) {
      for (const RackId rack : books_.needs().racks_with(call.need.group)) {
        if (books_.rack(rack).is_out) continue;
        std::pair<std::int64_t, std::int64_t> rank(-books_.lines_waiting(rack), call.order.index());
        if (oldest_first) std::swap(rank.first, rank.second);
        if (rank > best_rank || (rank == best_rank && trip_of(rack) >= trip_of(best))) continue;
        best = rack;
        best_rank = rank;
      }
    }
    return best;
  }

  Distance trip_of(RackId rack) const { return scope_.distances.mean_trip(books_.rack(rack).slot); }

  Scope scope_;
  Books& books_;
  const ForecastControl& control_;
  /// The first `opened_` have opened.
  std::vector<OrderId> queue_;
  std::size_t opened_ = 0;
  std::size_t passed_over_ = 0;
  std::vector<StationId> stations_;
};

}  // namespace

std::unique_ptr<Rules> pooled_rules(const Scope& scope) {
  return std::make_unique<PooledRules>(scope);
}

}  // namespace fishbone::forecasting
