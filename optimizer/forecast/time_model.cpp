#include "optimizer/forecast/time_model.hpp"

#include <algorithm>
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone::forecasting {
namespace {

// Queues even out the load over about as many visits as there are AGVs, so a block is a few times that.
constexpr double kVisitsAnAgv = 4;
constexpr double kFewestVisits = 32;

/// Planned mode gives orders to stations by the work that they have left, and so evens out their load over
/// several blocks. In pooled mode each block stands alone.
double memory_of(const ForecastControl& control) {
  return control.is_planned() ? 0.75 : 1e-3;
}

}  // namespace

TimeModel::TimeModel(const ForecastSettings& settings, const Floor& floor, const Driving& driving,
                     double refills_a_line)
    : settings_(settings),
      driving_(driving),
      traffic_(floor, settings.fleet),
      shifts_(settings.shifts),
      refills_a_line_(refills_a_line),
      stations_(floor.stations.size()),
      chargers_(static_cast<double>(floor.chargers.size())),
      refill_stations_(static_cast<double>(floor.refill_stations.size())),
      of_stations_(stations_, memory_of(settings.control)),
      of_racks_(floor.slots.size(), memory_of(settings.control)) {
  // In planned mode a rack sets off before it has its place, if the station has a queue.
  const bool has_queues =
      2 * std::ranges::count(floor.stations, 0, &Station::pick_place) <= std::ssize(floor.stations);
  sets_off_without_place_ = settings.control.is_planned() && has_queues;
  if (!settings.fleet.avoids_collisions) return;
  for (const Station& station : floor.stations) places_ += station.capacity();
  places_ /= floor.stations.size();
}

void TimeModel::count_trip(SlotId slot, StationId first, Distance empty, Distance loaded) {
  traffic_.add_trip(slot, first);
  const Distance half = Distance::from_micrometres(loaded.micrometres() / 2);
  ++block_.trips;
  block_.fetching += driving_.empty(empty) + settings_.fleet.lift;
  block_.approaching += driving_.inbound(half);
  block_.returning += driving_.outbound(half) + settings_.fleet.lift;
}

void TimeModel::count_further_stop(RackId rack, Distance more) {
  // A rack that goes on is wanted all the while. In pooled mode it would simply serve more at each stop.
  if (settings_.control.is_planned()) of_racks_.add(rack, driving_.onward(more) + residual_);
  ++block_.further_stops;
  block_.onward += driving_.onward(more);
}

void TimeModel::count_lines(std::size_t lines, Seconds work) {
  const double deviation = settings_.picking.cv * work.count();
  block_.lines += static_cast<double>(lines);
  block_.squared_service += deviation * deviation / static_cast<double>(lines);
  visit_work_ += work;
}

void TimeModel::count_visit(RackId rack, StationId station, std::size_t agvs, bool awaits_orders) {
  const Seconds service = std::exchange(visit_work_, {}) + driving_.presentation();
  ++block_.visits;
  block_.agvs += static_cast<double>(agvs);
  block_.service += service;
  of_stations_.add(station, service);
  of_racks_.add(rack, service);
  of_racks_.count_visit();
  block_.squared_service += service.count() * service.count();
  const bool is_full = block_.visits >= std::max(kFewestVisits, kVisitsAnAgv * block_.agvs / block_.visits) &&
                       block_.trips > 0;
  const bool is_due = is_full || (is_first_block_ && block_.visits <= kFewestVisits);
  const Seconds block_end = is_due ? solve() : Seconds{};
  if (awaits_orders) {
    // Each trip then takes its own time, however many are out. A jump of the clock would let orders arrive
    // together that did not.
    clock_ = shifts_.finish(clock_, flow_.between_visits * agvs_in_flow_ / agvs);
  } else {
    // Within a block the clock runs on at the pace of the one before, and is put right at the end.
    clock_ = is_due ? block_end : shifts_.finish(clock_, flow_.between_visits);
  }
  if (!is_full) return;
  block_ = {};
  of_stations_.end_block();
  of_racks_.end_block();
  block_start_ = clock_;
  is_first_block_ = false;
}

void TimeModel::wait_until(Seconds time) {
  block_.idle += shifts_.working_time(clock_, time);
  clock_ = time;
}

void TimeModel::finish() {
  if (block_.visits > 0 && block_.trips > 0) clock_ = solve();
}

Seconds TimeModel::time_of_a_refill() const {
  return settings_.stock ? settings_.stock->refill + driving_.presentation() : Seconds{};
}

Network TimeModel::network_of(double refills) const {
  const double visits = block_.visits + refills;
  const Seconds picking = block_.service;
  // A refill at a station of its own holds the AGV and no picker.
  const Seconds a_refill = refill_stations_ > 0 ? Seconds{} : time_of_a_refill();
  const Seconds service = picking + refills * a_refill;
  // The first block has more trips than visits, as the whole fleet sets off in it.
  const double trips_a_visit = (std::min(block_.trips, block_.visits) + refills) / visits;
  // Where AGVs cannot pass each other, solve() lets a repair stop them all.
  const double with_repairs = 1 + (settings_.fleet.avoids_collisions ? 0 : settings_.fleet.repair_share);
  const auto a_visit = [&](Seconds of_trips) {
    return with_repairs * of_trips / block_.trips * trips_a_visit;
  };
  Network network{.fetching = a_visit(block_.fetching),
                  .approaching = a_visit(block_.approaching) + with_repairs * block_.onward / visits,
                  .returning = a_visit(block_.returning),
                  .service = service / visits,
                  .places = sets_off_without_place_ ? 0 : places_,
                  .corner = driving_.shared_corner(),
                  .trips_a_visit = trips_a_visit};
  // A rack can be steered fully if its way takes no longer than a visit. Pooled mode steers first stops only.
  network.steering = std::min(1.0, 2 * network.service / (network.service + network.approaching)) *
                     (settings_.control.is_planned() ? 1 : trips_a_visit);
  network.unheld =
      std::min(driving_.presentation() - settings_.picking.rack + settings_.picking.put, network.service);
  if (service > Seconds{})
    network.residual = Seconds((block_.squared_service + refills * a_refill.count() * a_refill.count()) / 2 /
                               service.count());
  const double even = 1.0 / static_cast<double>(stations_);
  for (const StationId station : IdRange<StationId>(stations_))
    network.shares.push_back(
        service > Seconds{} ? std::lerp(even, of_stations_.share_of(station), picking / service) : even);
  return network;
}

/// Returns an AGV's mean time a visit for the refill stations, if `share` of all visits are refills. They are
/// taken as one queue with fixed service times. Its wait slows the flow that causes it, so bisection finds
/// the balance.
Seconds TimeModel::time_lost_to_refill_stations(Network network, double agvs, double share) const {
  const Seconds service = time_of_a_refill() / refill_stations_;
  const Seconds returning = network.returning;
  Seconds lost{};
  double low = 0;
  double high = 1;
  constexpr int kHalvings = 12;
  for (int halving = 0; halving < kHalvings; ++halving) {
    const double use = (low + high) / 2;
    lost = share * (driving_.further_to_refill() + time_of_a_refill() + service * use / (2 * (1 - use)));
    network.returning = returning + lost;
    (share * service / flow_of(network, agvs).between_visits > use ? low : high) = use;
  }
  return lost;
}

/// The waits slow the flow that causes them, so bisection finds the balance. A further stop adds one leg.
void TimeModel::add_traffic(Network& network, double agvs) const {
  network.has_traffic = true;
  const Network free = network;
  const double trips_a_visit = (1 + free.trips_a_visit) / 2;
  const auto delay_a_visit = [&](Seconds between_visits) {
    return trips_a_visit * traffic_.delay_a_trip(between_visits / trips_a_visit, agvs);
  };
  const auto flow_if = [&](Seconds between_visits) {
    // Empty AGVs are not sampled, and are taken to lose the same share of their time.
    const double slowed = 1 + delay_a_visit(between_visits) / (free.approaching + free.returning);
    network.fetching = slowed * free.fetching;
    network.approaching = slowed * free.approaching;
    network.returning = slowed * free.returning;
    // A rack that sets off without a place books its way back as a third leg.
    const bool would_be_crowded = delay_a_visit(between_visits * 2 / 3) / 2 >
                                  policy_weights::tentative_drives::kCrowdedDelay * free.approaching;
    network.places = would_be_crowded ? places_ : free.places;
    return flow_of(network, agvs).between_visits;
  };
  Seconds low = flow_of(free, agvs).between_visits;
  constexpr double kMostSlowing = 8;
  constexpr double kPrecision = 1.004;
  for (Seconds high = std::min(flow_if(low), kMostSlowing * low); high > kPrecision * low;) {
    const Seconds middle = (low + high) / 2;
    const Seconds result = flow_if(middle);
    // The balance lies between any guess and its result.
    low = std::max(low, std::min(middle, result));
    high = std::min(high, std::max(middle, result));
  }
}

/// Returns the time at which the block, as far as it goes, ends.
Seconds TimeModel::solve() {
  const double refills = refills_a_line_ * block_.lines;
  Network network = network_of(refills);
  const double agvs = block_.agvs / block_.visits;
  if (traffic_.has_delays()) add_traffic(network, agvs);
  if (refill_stations_ > 0 && refills > 0)
    network.returning += time_lost_to_refill_stations(network, agvs, refills / (block_.visits + refills));
  flow_ = flow_of(network, agvs);
  agvs_in_flow_ = agvs;
  residual_ = network.residual;
  // A rack is at one station at a time.
  flow_.between_visits = std::max(flow_.between_visits, of_racks_.most_a_visit());
  if (const std::optional<ForecastCharging>& charging = settings_.charging) {
    const Seconds loaded = network.approaching + network.returning;
    const Seconds standing = std::max(agvs * flow_.between_visits - network.fetching - loaded, Seconds{});
    const Seconds to_put_back = charging->empty_share * network.fetching + charging->loaded_share * loaded +
                                charging->standing_share * standing;
    // A charger is taken from the moment that an AGV sets off for it.
    const double with_drive = 1 + driving_.to_charger() / charging->charge;
    const double charging_an_agv = with_drive * to_put_back / flow_.between_visits / agvs;
    // No more AGVs can work than the chargers keep going, and the others queue for them.
    const double fleet = settings_.fleet.agvs;
    agvs_charging_ = fleet - std::min(fleet / (1 + charging_an_agv), chargers_ / charging_an_agv);
    // One AGV is always taken to be at work, so a smaller part of one slows the clock instead.
    if (agvs_in_service() < 1) flow_.between_visits /= agvs_in_service();
  }
  visits_while_onward_ = 0;
  if (block_.further_stops > 0)
    visits_while_onward_ = block_.onward / block_.further_stops / flow_.between_visits;
  if (settings_.fleet.avoids_collisions)
    flow_.between_visits +=
        settings_.fleet.repair_share * (network.fetching + network.approaching + network.returning);
  flow_.between_visits *= 1 + refills / block_.visits;
  return shifts_.finish(block_start_, block_.idle + flow_.between_visits * block_.visits);
}

}  // namespace fishbone::forecasting
