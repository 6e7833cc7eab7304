#include "sim/engine/simulation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/control/planned_dispatcher.hpp"
#include "sim/control/pooled_dispatcher.hpp"
#include "sim/control/tour_dispatcher.hpp"
#include "sim/engine/deadlines.hpp"
#include "sim/engine/dispatch_events.hpp"
#include "sim/engine/driver.hpp"
#include "sim/engine/running_site.hpp"
#include "sim/stats/order_stats.hpp"

namespace fishbone {
namespace {

Pace pace_of(const SimulationSettings& settings, const Floor& floor) {
  const FleetSettings fleet = settings.fleet.loaded();
  const PickingSettings& picking = settings.picking;
  const Seconds move_up = settings.control.collisions == Collisions::kAvoid
                              ? SpeedProfile(floor.pitch_m, fleet).duration()
                              : Seconds{};
  return {.line = Seconds(picking.line_s),
          .unit = Seconds(picking.unit_s),
          .presentation = Seconds(picking.rack_s) + std::max(move_up - Seconds(picking.put_s), Seconds{}),
          .refill = Seconds(settings.stock.refill_s),
          .lift = Seconds(fleet.lift_s),
          .halt = Seconds(fleet.max_speed_mps / fleet.accel_mps2 + fleet.turn_s / 4),
          .empty_mps = settings.fleet.max_speed_mps,
          .loaded_mps = fleet.max_speed_mps};
}

std::unique_ptr<Dispatcher> make_dispatcher(const Replication& run, const SiteView& site, Stock& stock,
                                            DispatchListener& listener, const PolicyRegistry& policies) {
  const DispatchScope scope{run.distances,
                            run.slotting,
                            run.orders,
                            run.catalogue.size(),
                            static_cast<std::size_t>(run.settings.fleet.agvs),
                            &site};
  const ControlSettings& control = run.settings.control;
  if (control.mode == Mode::kTours)
    return std::make_unique<TourDispatcher>(scope, stock, listener, control.wave_size);
  const Pace pace = pace_of(run.settings, run.distances.floor());
  if (control.mode == Mode::kPlanned) {
    ControlSettings planned = control;
    planned.heed_due_times = control.heed_due_times && has_due_times(run.orders, run.settings.service);
    return std::make_unique<PlannedDispatcher>(scope, stock, listener, planned, policies, pace);
  }
  return std::make_unique<PooledDispatcher>(scope, stock, listener, control, policies, pace);
}

std::unique_ptr<ReturnPolicy> make_return_policy(const ControlSettings& control, const SiteView& site,
                                                 const PolicyRegistry& policies) {
  // The objective, which tours replay, puts every rack back.
  return policies.rack_return.make(control.mode == Mode::kTours ? "own_slot" : control.return_policy, &site);
}

/// Builds the parts of one replication, runs them, and collects what they observed.
class Site {
 public:
  Site(const Replication& run, TraceSink* trace, const Progress& progress, const PolicyRegistry& policies)
      : run_(run),
        is_traced_(trace != nullptr),
        settings_(run.settings),
        floor_(run.distances.floor()),
        streams_(run.seed, run.number),
        shifts_(shifts_of_replay(settings_.shifts, settings_.load, run.orders)),
        window_{Seconds(settings_.load.warmup_s),
                Seconds(settings_.load.duration_s.value_or(kNever.count()))},
        fleet_stats_(floor_, settings_.fleet.agvs, run.slotting.racks.size(), window_, shifts_),
        station_stats_(floor_.stations.size(), floor_.refill_stations.size(), window_, shifts_),
        stock_(run.slotting, run.catalogue.size(), run.orders, settings_.stock, run.catalogue),
        desk_(streams_.arrivals(run.orders, settings_.load, settings_.shifts), window_.to, kernel_,
              station_stats_, progress),
        trip_stats_(run.distances, run.slotting.racks.size(), settings_.control.wave_size),
        checkpoints_(settings_.load.arrivals == Arrivals::kBacklog ? window_ : Window{kNever},
                     [this] { return checkpoint(); }),
        events_(kernel_, desk_, trip_stats_, checkpoints_),
        view_(run, kernel_, desk_, shifts_),
        dispatcher_(make_dispatcher(run, view_, stock_, events_, policies)),
        planner_(dynamic_cast<const PlannedDispatcher*>(dispatcher_.get())),
        roads_(floor_, settings_, streams_),
        claims_(floor_, run.slotting, settings_.fleet.agvs),
        returns_(run.distances, claims_, make_return_policy(settings_.control, view_, policies)),
        chargers_(floor_, kernel_, fleet_stats_) {
    desk_.set_deadlines(deadlines_of(run.orders, desk_.arrivals(), settings_));
    if (run.settled_stock) stock_.settle(run.orders, streams_.stream("stock"));
    for (const AgvId agv : IdRange<AgvId>(settings_.fleet.agvs)) {
      kernel_.add_actor(fmt::format("AGV {}", agv.index()), [this, agv] { drivers_[agv.index()].work(); });
    }
    stations_.emplace(
        floor_, settings_, kernel_, *dispatcher_, station_stats_,
        [this](const StationJob& job, Seconds now) { return shifts_.finish(now, work_of(job)); });
    if (planner_ != nullptr && settings_.control.collisions == Collisions::kAvoid) {
      stations_->expect_racks_by([this](RackId rack, StationId station, Seconds start) {
        return shifts_.finish(start, planner_->expected_visit(rack, station));
      });
    }
    kernel_.add_actor("the order desk", [this] { desk_.release_orders(*dispatcher_); });
    if (const std::optional<int> waiting = settings_.load.waiting_orders_in_use()) {
      desk_.top_up_to(*waiting, *dispatcher_, [this](OrderId order, Seconds arrival) {
        return deadlines_of(run_.orders.subspan(order.index(), 1), {&arrival, 1}, settings_).front();
      });
    }
    for (const AgvId agv : IdRange<AgvId>(settings_.fleet.agvs)) add_agv(agv, trace);
  }

  ReplicationResult run() {
    const double units_start = stock_.units();
    kernel_.run();
    check_for_stall();
    const bool all_done = desk_.orders_done() == run_.orders.size();
    const Seconds last_work = std::max(fleet_stats_.end(), station_stats_.end());
    const Seconds end = all_done ? last_work : std::max(last_work, window_.to);
    for (Vehicle& vehicle : vehicles_) vehicle.stand(Activity::kIdle, end);

    ReplicationResult result{.overloaded = is_overloaded(desk_.records()), .orders = desk_.records()};
    result.record(MeasureId::kOrdersDone, static_cast<double>(desk_.orders_done()));
    fleet_stats_.report(end, result);
    record_order_measures(window_.clip(Seconds{}, end), result);
    // A backlog that is topped up arrives as fast as the site takes it.
    if (settings_.load.waiting_orders_in_use()) result.values[MeasureId::kOfferedOrdersPerHour].reset();
    station_stats_.report(end, result);
    record_energy(result);
    result.record(MeasureId::kUnitsPicked, stock_.units_taken());
    result.record(MeasureId::kUnitsRefilled, stock_.units_refilled());
    result.record(MeasureId::kUnitsStart, units_start);
    result.record(MeasureId::kUnitsEnd, stock_.units());
    trip_stats_.report(result);
    result.record(MeasureId::kSustainedOrdersPerHour, std::nullopt);
    result.record(MeasureId::kSustainedLinesPerHour, std::nullopt);
    result.checkpoints = checkpoints_.checkpoints();
    if (is_traced_) result.stock = stock_.by_rack();
    result.derive_measures();
    add_warnings(end, result);
    return result;
  }

 private:
  Seconds work_of(const StationJob& job) const {
    const PickingSettings& picking = settings_.picking;
    if (job.step == StationJob::Step::kTurnToRack) return Seconds(picking.rack_s);
    if (!job.order.valid()) return Seconds(settings_.stock.refill_s);
    if (job.step == StationJob::Step::kPut && picking.put_s == 0) return {};
    const Seconds whole = streams_.pick_time(job, picking);
    const Seconds put = std::min(whole, Seconds(picking.put_s));
    return job.step == StationJob::Step::kPut ? put : whole - put;
  }

  void add_agv(AgvId agv, TraceSink* trace) {
    NodeId start = floor_.home;
    if (settings_.control.collisions == Collisions::kAvoid) {
      const SlotId slot = claims_.nearest_unclaimed(floor_.nodes[floor_.home].at);
      claims_.claim(agv, slot);
      start = floor_.slots[slot].node;
      roads_.park(start);
    }
    const Battery battery(settings_.battery, shifts_, streams_.stream("charge", agv.index()).unit());
    Vehicle& vehicle = vehicles_.emplace_back(agv, floor_.nodes[start].at, battery, fleet_stats_, trace);
    const Yard yard{run_.distances, settings_.control, kernel_, roads_, claims_, chargers_, fleet_stats_};
    drivers_.emplace_back(yard, vehicle, start, *dispatcher_, *stations_, returns_,
                          Seconds(settings_.fleet.lift_s));
  }

  Checkpoint checkpoint() const {
    const Seconds now = kernel_.now();
    Checkpoint state{
        .time = now, .working_time = shifts_.working_time({}, now), .refills_owed = stock_.refills_owed()};
    fleet_stats_.add_to(state);
    station_stats_.add_to(state);
    if (planner_ != nullptr) state.stations_supplied = planner_->share_supplied();
    for (const Vehicle& vehicle : vehicles_) {
      state.energy_wh += vehicle.battery().level_wh();
      state.energy_used_wh += vehicle.battery().used_wh();
      // A vehicle reports a standstill only when it ends.
      const Window standing = window_.clip(vehicle.ready(), now);
      state.agv_time[vehicle.standing()] += shifts_.working_time(standing.from, standing.to);
    }
    return state;
  }

  void check_for_stall() const {
    const std::vector<std::string> waits = kernel_.unmet_waits();
    if (dispatcher_->finished() && waits.empty()) return;
    throw std::runtime_error(
        fmt::format("the run stalled at {:.1f} s with {} of {} orders done: {}", kernel_.now().count(),
                    desk_.orders_done(), run_.orders.size(),
                    waits.empty() ? "every AGV is idle" : fmt::to_string(fmt::join(waits, "; "))));
  }

  void record_energy(ReplicationResult& result) const {
    const auto record_sum = [&](MeasureId id, auto figure) {
      double sum = 0;
      for (const Vehicle& vehicle : vehicles_) sum += std::invoke(figure, vehicle.battery());
      result.record(id, sum);
    };
    result.record(MeasureId::kCharges, chargers_.times_taken());
    record_sum(MeasureId::kFlatBatteries, &Battery::times_flat);
    record_sum(MeasureId::kEnergyUsed, &Battery::used_wh);
    record_sum(MeasureId::kEnergyCharged, &Battery::charged_wh);
    record_sum(MeasureId::kEnergyStart, &Battery::start_wh);
    record_sum(MeasureId::kEnergyEnd, &Battery::level_wh);
  }

  void add_warnings(Seconds end, ReplicationResult& result) const {
    const auto warn_if = [&](bool holds, std::string text) {
      if (holds) result.warnings.push_back(std::move(text));
    };
    warn_if(end <= window_.from, "The run ended within its warm-up, so it gives no rates or means.");
    warn_if(end > window_.from && window_.to != kNever && end < window_.to,
            "The orders ran out before load.duration_s, so rates and means cover a shorter time.");
    warn_if(result.values[MeasureId::kFlatBatteries] > 0, kFlatBatteriesWarning);
    const auto at_midnight = [](const Order& order) {
      return std::fmod(order.time->count(), kDay.count()) == 0;
    };
    warn_if(settings_.load.arrivals == Arrivals::kTimestamps && std::ranges::all_of(run_.orders, at_midnight),
            "The orders have dates but no times of day, so each day's arrive at once and cycle times are far "
            "too long; set load.within_shifts to true.");
    // With days of cover a SKU has many bins, and a line that takes several of them now and then is no fault.
    constexpr double kUsualParts = 0.1;
    const bool has_many_parts = result.values[MeasureId::kPartPicks].value() >
                                kUsualParts * result.values[MeasureId::kLinesPicked].value();
    warn_if(stock_.skus_with_oversize_lines() > 0 && (has_many_parts || !settings_.stock.days_of_cover),
            fmt::format(
                "{} SKUs have an order line larger than their bins hold. Such lines are picked in parts, "
                "from several "
                "racks or with a refill between them; if they do not come from the racks, leave them out "
                "with orders.max_line_units.",
                settings_.stock.days_of_cover ? "Many" : std::to_string(stock_.skus_with_oversize_lines())));
  }

  const Replication& run_;
  bool is_traced_;
  const SimulationSettings& settings_;
  const Floor& floor_;
  RandomStreams streams_;
  ShiftCalendar shifts_;
  Window window_;
  Kernel kernel_;
  FleetStats fleet_stats_;
  StationStats station_stats_;
  Stock stock_;
  OrderDesk desk_;
  TripStats trip_stats_;
  CheckpointLog checkpoints_;
  DispatchEvents events_;
  RunningSite view_;
  std::unique_ptr<Dispatcher> dispatcher_;
  /// This is the dispatcher in planned mode, and otherwise null.
  const PlannedDispatcher* planner_;
  Roads roads_;
  SlotClaims claims_;
  RackReturns returns_;
  Chargers chargers_;
  /// Made after the AGVs' actors, which take the first numbers.
  std::optional<Stations> stations_;
  std::deque<Vehicle> vehicles_;
  std::deque<Driver> drivers_;
};

}  // namespace

ReplicationResult simulate(const Replication& replication, TraceSink* trace, const Progress& progress,
                           const PolicyRegistry& policies) {
  check_simulation(replication.distances.floor(), replication.orders, replication.settings, policies,
                   replication.catalogue);
  return Site(replication, trace, progress, policies).run();
}

}  // namespace fishbone
