#include <algorithm>
#include <array>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/map_grid.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "sim/warehouse/random.hpp"
#include "tests/support/world.hpp"

namespace fishbone {
namespace {

// Dead ends, a one-way ring, bays with and without places after the pick place, a single shared lane,
// stations without queues, lanes that serve only one bay, and winding queues with a refill station.
constexpr std::array kSoakMaps{
    "R.RR.RR.RC\n"
    "R.RR.RR...\n"
    "R.RR.RR.RC\n"
    "R.RR.RR.R\n"
    "v<<<H<<<<\n"
    "v#######^\n"
    ">>>>>>>>^\n"
    "qqSx#qS##\n",
    "RRRRRRRRRRRRC\n"
    "......H......\n"
    "RRRq.RRq.RRRR\n"
    "###S.##q.\n"
    "#######S.\n"
    "#######x.\n",
    "S...........F\n"
    "..RRRRRRRRR..\n"
    "..RRRRRRRRR.C\n"
    "............#\n"
    "RRRR.Sx..RS..\n",
    "R.RR.RR.RRRC###\n"
    "R.RR.RR.....>>v\n"
    "R.RR.RR.RR.qS#q\n"
    "....H......#v#S\n"
    "#^<<<<<<<<<<<<<\n",
    "RRRRRRRRRRRRRRRC\n"
    "................\n"
    "q#..RRRRRRR.q#.x\n"
    "qq#.........q#.x\n"
    "#qS#x#qq#.#qq##F\n"
    "##xxx#qqSx#qqqqq\n"};

constexpr int kRacksOfAMap = 18;

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(seed, "world") {}
  int whole(int least, int most) { return least + static_cast<int>(random_.below(most - least + 1)); }
  double real(double least, double most) { return std::lerp(least, most, random_.unit()); }
  bool chance(double share) { return random_.unit() < share; }
  std::string one_of(const std::vector<std::string>& names) { return names[random_.below(names.size())]; }

 private:
  Random random_;
};

/// Two queues wind through three rows each, and can also be entered at a place of the last row.
LayoutSettings map_with_short_cuts(Dice& dice) {
  MapPlan plan =
      plan_of(MapGrid("RRRRRRRRRRRRRC\n"
                      "..............\n"
                      ".qqqq#RRR.R..#\n"
                      ".###q#....qqq#\n"
                      ".qqqq#.RR.##q#\n"
                      ".q####.RR.#qq#\n"
                      ".qqqS#.RR.#q##\n"
                      "....x.....xS##\n",
                      "floor.txt"));
  for (BayPlan& bay : plan.bays) {
    bay.short_cut = dice.whole(1, static_cast<int>(bay.pick_place) - 1);
    const Cell place = bay.places[bay.short_cut];
    for (const Cell step : kSteps) {
      if (plan.kind(place + step) == MapPlan::Kind::kAisle) plan.add_path(place + step, place);
    }
    if (plan.aisles_into(place).empty()) bay.short_cut = 0;
  }
  return {.type = LayoutType::kMap, .map_plan = std::make_shared<MapPlan>(std::move(plan))};
}

/// Marks are strewn at random until they make a floor. What cannot be reached is wall.
LayoutSettings strewn_map(Dice& dice) {
  constexpr std::string_view kOdds = "....................RRRRRRRRR###<>^v";
  while (true) {
    const int width = dice.whole(8, 20);
    std::string text;
    for (int row = dice.whole(8, 14); row > 0; --row, text += '\n') {
      for (int column = 0; column < width; ++column) text += kOdds[dice.whole(0, std::ssize(kOdds) - 1)];
    }
    for (const char mark : std::string(dice.whole(1, 4), 'S') + (dice.chance(0.5) ? "CF" : "C"))
      text[dice.whole(0, 7) * (width + 1) + dice.whole(0, width - 1)] = mark;
    MapPlan plan = plan_of(MapGrid(text, "floor.txt"));
    plan.unreachable_is_wall = true;
    LayoutSettings layout{.type = LayoutType::kMap,
                          .map_plan = std::make_shared<MapPlan>(std::move(plan)),
                          .derived_queue_places = dice.whole(0, 6)};
    try {
      if (!build_floor(layout, {.racks = kRacksOfAMap}).chargers.empty()) return layout;
    } catch (const InputError&) {
      continue;
    }
  }
}

LayoutSettings random_map(Dice& dice) {
  if (dice.chance(0.25)) return map_with_short_cuts(dice);
  if (dice.chance(0.3)) return strewn_map(dice);
  LayoutSettings layout = map_layout(kSoakMaps.at(dice.whole(0, std::ssize(kSoakMaps) - 1)));
  layout.derived_queue_places = dice.whole(0, 1) * dice.whole(1, 4);
  return layout;
}

std::vector<Wall> random_walls(Dice& dice, Wall first) {
  std::vector<Wall> walls;
  while (walls.empty()) {
    for (int wall = static_cast<int>(first); wall <= static_cast<int>(Wall::kLeft); ++wall) {
      if (dice.chance(0.5)) walls.push_back(static_cast<Wall>(wall));
    }
  }
  return walls;
}

LayoutSettings random_generated_layout(Dice& dice) {
  constexpr std::array kTypes{LayoutType::kFishbone, LayoutType::kFishbone, LayoutType::kFlyingV,
                              LayoutType::kTraditional};
  LayoutSettings layout{.type = kTypes.at(dice.whole(0, 3)),
                        .stations = dice.whole(1, 7),
                        .queue_places = dice.whole(1, 6),
                        .angle_deg = dice.chance(0.3) ? 45 : dice.real(10, 80),
                        .block_length = dice.whole(1, 12),
                        .station_line = dice.chance(0.5) ? StationLine::kShared : StationLine::kDirect,
                        .refill_stations = dice.whole(0, 1) * dice.whole(1, 3)};
  if (!layout.has_shared_line() && dice.chance(0.5)) layout.station_walls = random_walls(dice, Wall::kFront);
  layout.refill_walls = random_walls(dice, layout.has_shared_line() ? Wall::kRight : Wall::kFront);
  if (dice.chance(0.2)) layout.width_m = dice.real(48, 70);
  return layout;
}

World random_floor(Dice& dice, double footprint_m) {
  const bool is_map = dice.chance(0.35);
  LayoutSettings layout = is_map ? random_map(dice) : random_generated_layout(dice);
  if (dice.chance(0.2)) layout.pitch_m = footprint_m;
  const FloorNeeds needs{static_cast<std::size_t>(dice.whole(1, is_map ? kRacksOfAMap : 150)), footprint_m,
                         dice.whole(1, 4)};
  return {layout, needs, static_cast<std::size_t>(dice.whole(1, 8))};
}

void randomize_control(Dice& dice, ControlSettings& control) {
  const PolicyRegistry policies = PolicyRegistry::built_in();
  control = {.mode = static_cast<Mode>(std::min(dice.whole(0, 3), 2)),
             .wave_size = dice.whole(1, 5),
             .open_orders = dice.whole(1, 12),
             .order_policy = dice.one_of(policies.order.names()),
             .rack_policy = dice.one_of(policies.rack.names()),
             .agv_policy = dice.one_of(policies.agv.names()),
             .return_policy = dice.one_of(policies.rack_return.names()),
             .window = dice.whole(1, dice.chance(0.5) ? 8 : 100),
             .stop_policy = dice.chance(0.8) ? "when_it_pays" : "never",
             .routing = dice.chance(0.5) ? Routing::kShortest : Routing::kCongestion};
}

void randomize_orders(Dice& dice, World& world) {
  world.add_random_orders(dice.whole(1, 150), dice.whole(1, dice.chance(0.3) ? 2 : 8));
  Seconds time(1.6e9);
  const double longest_gap_s = dice.chance(0.2) ? 1e6 : 60;
  for (Order& order : world.orders) {
    order.time = time += Seconds(dice.chance(0.3) ? 0 : dice.real(0, longest_gap_s));
    for (OrderLine& line : order.lines)
      line.quantity = dice.chance(0.8) ? dice.whole(1, 6) : dice.real(0.1, 12);
  }
  LoadSettings& load = world.settings.load;
  load.arrivals = static_cast<Arrivals>(dice.whole(0, 2));
  load.orders_per_hour = dice.real(20, 2000);
  if (dice.chance(0.2)) load.hourly_profile = {2, 0, 1};
  if (dice.chance(0.1)) load.duration_s = dice.real(50, 2000);
}

void randomize_operations(Dice& dice, SimulationSettings& settings) {
  settings.picking = {dice.real(0, 15), dice.real(0, 1), static_cast<Distribution>(dice.whole(0, 3)),
                      dice.real(0, 0.5)};
  if (dice.chance(0.5)) settings.picking.put_s = dice.real(0, settings.picking.line_s);
  if (dice.chance(0.3)) settings.picking.rack_s = dice.real(0, 5);
  if (dice.chance(0.3)) settings.fleet.loaded_speed_mps = dice.real(0.4, 1) * settings.fleet.max_speed_mps;
  settings.battery = {.enabled = dice.chance(0.35),
                      .capacity_wh = dice.real(10, 100),
                      .charge_below = dice.real(0.2, 0.6),
                      .policy = static_cast<ChargingPolicy>(dice.whole(0, 1))};
  settings.stock = {dice.chance(0.35), dice.real(3, 30), dice.real(0, 0.6), dice.real(0, 30)};
  settings.breakdowns = {dice.chance(0.35), dice.real(0.02, 1), dice.real(1, 300)};
  if (dice.chance(0.2)) settings.shifts = {.period_h = 0.5, .work = {{0.05, 0.4}}, .breaks = {{0.2, 0.25}}};
}

/// Some are past, some near and some far, and some orders have none.
void add_due_times(Dice& dice, World& world) {
  const Seconds too_late_by = world.orders.front().time.value() - kFirstMonday;
  for (Order& order : world.orders) order.time = order.time.value() - too_late_by;
  if (dice.chance(0.5)) {
    for (Order& order : world.orders) {
      if (dice.chance(0.7))
        order.due = {order.time.value() + Seconds(dice.real(-100, 3000)), dice.chance(0.1)};
    }
  }
  ShiftSettings& shifts = world.settings.shifts;
  if (shifts.is_stated())
    shifts = {
        .work = {{0.05, 0.4}, {12, 13}, {23, 0.02}}, .clock = ShiftClock::kTimeOfDay, .days = 0b0110111};
  if (dice.chance(0.7))
    world.settings.service.cutoffs = {{0.1, dice.real(0.1, 0.5)}, {12.6, dice.real(12.6, 14)}};
}

void add_copies(Dice& dice, World& world) {
  for (Rack& rack : world.slotting.racks)
    rack.bins.emplace_back(dice.whole(0, static_cast<int>(world.catalogue.size()) - 1));
}

/// A few SKUs lie on many racks, bins differ in size, and some start part full or empty.
void add_own_stock(Dice& dice, World& world) {
  for (Sku& sku : world.catalogue) {
    if (dice.chance(0.7)) sku.units_per_bin = dice.real(2, 20);
  }
  for (Rack& rack : world.slotting.racks) {
    const std::vector<OrderLine>& lines =
        world.orders[dice.whole(0, std::min(3, static_cast<int>(world.orders.size()) - 1))].lines;
    rack.bins.insert(rack.bins.end(), dice.whole(0, 2), lines.front().sku);
    if (dice.chance(0.5)) rack.on_hand.push_back({rack.bins.back(), dice.chance(0.3) ? 0 : dice.real(0, 2)});
  }
}

}  // namespace

World random_world(std::uint64_t seed) {
  Dice dice(seed);
  const double rack_m = dice.chance(0.7) ? 0.9 : dice.real(0.6, 1.4);
  const double agv_m = dice.chance(0.7) ? 0.7 : dice.real(0.5, 1.2);
  World world = random_floor(dice, std::max(rack_m, agv_m));
  world.seed = seed;
  world.settings.racks.size_m = rack_m;
  FleetSettings& fleet = world.settings.fleet;
  if (dice.chance(0.5)) {
    fleet = {.max_speed_mps = dice.real(0.5, 4),
             .accel_mps2 = dice.real(0.2, 3),
             .turn_s = dice.real(0, 6),
             .lift_s = dice.real(0.1, 5)};
  }
  fleet.diameter_m = agv_m;
  const int limit = fleet_limit(*world.floor);
  fleet.agvs = dice.chance(0.15) ? limit : dice.whole(1, dice.chance(0.6) ? std::min(limit, 30) : limit);
  randomize_control(dice, world.settings.control);
  randomize_orders(dice, world);
  randomize_operations(dice, world.settings);
  if (dice.chance(0.25)) add_copies(dice, world);
  if (dice.chance(0.4)) add_due_times(dice, world);
  if (world.settings.stock.enabled && dice.chance(0.6)) add_own_stock(dice, world);
  if (dice.chance(0.5))
    world.settings.load.waiting_orders = world.settings.control.wave_size + dice.whole(0, 20);
  return world;
}

}  // namespace fishbone
