#include "optimizer/forecast/network.hpp"

#include <algorithm>

namespace fishbone::forecasting {
namespace {

/// A single server. By the arrival theorem, a rack finds it as it would be with one AGV fewer in the network.
struct Server {
  double waiting = 0;
  double busy = 0;

  void settle(Seconds wait, Seconds service, double visits_a_second) {
    waiting = visits_a_second * wait.count();
    busy = visits_a_second * service.count();
  }
};

struct Cycle {
  Seconds whole{};
  Seconds at_station{};
};

/// Sets `waits` to the wait at each station, weighted by its share, and returns their sum.
Seconds station_waits(const Network& network, const std::vector<Server>& stations,
                      std::vector<Seconds>& waits) {
  const auto count = static_cast<double>(stations.size());
  double mean_busy = 0;
  for (const Server& station : stations) mean_busy += station.busy / count;
  // Steered racks wait as in one queue for all stations. This is the chance of that wait, by Sakasegawa
  // (1977).
  const double all_busy = std::pow(mean_busy, std::sqrt(2 * (count + 1)) - 1);
  Seconds sum{};
  for (std::size_t i = 0; i < stations.size(); ++i) {
    const double finds_busy = std::lerp(stations[i].busy, all_busy / count, network.steering);
    sum += waits[i] =
        network.shares[i] * (stations[i].waiting * network.service + finds_busy * network.residual);
  }
  return sum;
}

Cycle cycle_of(const Network& network, double agvs) {
  // A rack comes to the shared corners from the slots, and again after the stations have spread the stream.
  constexpr double kQueuesAtCorners = 2;
  const Seconds at_corner = network.corner * network.trips_a_visit;
  const Seconds unhindered =
      network.fetching + network.approaching + network.returning + network.service - network.unheld;
  const double top_share = std::ranges::max(network.shares);
  const auto at_top = static_cast<double>(std::ranges::count(network.shares, top_share));
  std::vector<Server> stations(network.shares.size());
  std::vector<Seconds> waits(stations.size());
  Server corner;
  Cycle cycle;
  for (auto fewer = static_cast<int>(agvs) - 1; fewer >= 0; --fewer) {
    const double population = agvs - fewer;
    Seconds for_pickers = station_waits(network, stations, waits);
    Seconds for_corners =
        network.has_traffic ? Seconds{} : kQueuesAtCorners * at_corner * (corner.waiting + corner.busy / 2);
    // With times that vary little the recursion can overshoot a server's capacity. The excess waits there.
    const auto excess_over = [&](Seconds demand) {
      return std::max(population * demand - unhindered - for_pickers - for_corners, Seconds{});
    };
    for_corners += at_corner > network.service * top_share ? excess_over(at_corner) : Seconds{};
    const Seconds at_busiest = excess_over(network.service * top_share);
    for_pickers += at_busiest;
    cycle = {unhindered + for_pickers + for_corners, for_pickers + network.service};
    const double rate = population / cycle.whole.count();
    for (std::size_t i = 0; i < stations.size(); ++i) {
      const Seconds more = network.shares[i] == top_share ? at_busiest / at_top : Seconds{};
      stations[i].settle(waits[i] + more, network.shares[i] * network.service, rate);
    }
    corner.settle(for_corners / kQueuesAtCorners, at_corner, rate);
  }
  return cycle;
}

}  // namespace

Flow flow_of(const Network& network, double agvs) {
  Cycle cycle = cycle_of(network, agvs);
  if (network.places > 0) {
    // The places of a bay circulate in a network of their own, between the approach and the picker.
    const auto places = static_cast<double>(network.places);
    const Cycle of_place = cycle_of({.approaching = network.approaching,
                                     .service = network.service,
                                     .residual = network.residual,
                                     .unheld = network.unheld,
                                     .shares = {1.0}},
                                    places);
    cycle.whole = std::max(cycle.whole, agvs * of_place.whole / places / network.shares.size());
    cycle.at_station = std::min(cycle.at_station, of_place.at_station);
  }
  return {cycle.whole / agvs, cycle.at_station / cycle.whole, network.returning / cycle.whole};
}

}  // namespace fishbone::forecasting
