#include <algorithm>
#include <array>

#include "sim/warehouse/random.hpp"
#include "tests/support/world.hpp"

namespace fishbone {
namespace {

// Dead ends, a one-way ring, bays with and without places after the pick place, and a single shared lane.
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
    "#######x.\n"};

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

World random_floor(Dice& dice, double footprint_m) {
  LayoutSettings layout;
  int racks = dice.whole(1, 150);
  if (dice.chance(0.2)) {
    layout = map_layout(kSoakMaps.at(dice.whole(0, 1)));
    racks = dice.whole(1, 21);
  } else if (dice.chance(0.3)) {
    layout.type = LayoutType::kTraditional;
  }
  layout.stations = dice.whole(1, 7);
  layout.queue_places = dice.whole(1, 6);
  layout.angle_deg = dice.chance(0.3) ? 45 : dice.real(10, 80);
  layout.block_length = dice.whole(1, 12);
  if (dice.chance(0.2)) layout.pitch_m = footprint_m;
  if (dice.chance(0.2)) layout.width_m = dice.real(36, 60);
  const FloorNeeds needs{static_cast<std::size_t>(racks), footprint_m, dice.whole(1, 4)};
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
             .stop_policy = dice.chance(0.8) ? "when_it_pays" : "never"};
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

void add_copies(Dice& dice, World& world) {
  for (Rack& rack : world.slotting.racks)
    rack.bins.emplace_back(dice.whole(0, static_cast<int>(world.catalogue.size()) - 1));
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
  return world;
}

}  // namespace fishbone
