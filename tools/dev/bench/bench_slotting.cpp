// Compares the slotting methods on rolling splits inside a scenario's history, and never looks at its
// holdout. Usage: bench_slotting SCENARIO [--drift] [KEY=VALUE...] With --drift, SKUs trade roles as the
// orders go by, two in five of them by the end.

#include <fmt/format.h>

#include <array>
#include <thread>

#include "optimizer/objective/own_mode.hpp"
#include "sim/warehouse/random.hpp"
#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/replay/rate_meter.hpp"

namespace fishbone {
namespace {

constexpr std::array kFittedShares{0.5, 0.65, 0.8};
constexpr double kShareScored = 0.2;
constexpr std::size_t kReplayedLines = 50'000;

void let_drift(OrderBook& book, std::uint64_t seed) {
  constexpr double kTradesASku = 0.25;
  Random random(seed, "drift");
  std::vector<SkuId> role;
  for (const SkuId sku : book.catalogue.ids()) role.push_back(sku);
  double trades_due = 0;
  for (Order& order : book.orders) {
    trades_due += kTradesASku * static_cast<double>(role.size()) / static_cast<double>(book.orders.size());
    while (trades_due >= 1) {
      const std::size_t one = random.below(role.size());
      std::swap(role[one], role[random.below(role.size())]);
      --trades_due;
    }
    for (OrderLine& line : order.lines) line.sku = role[line.sku.index()];
    std::ranges::sort(order.lines, {}, &OrderLine::sku);
  }
}

void compare(const Scenario& scenario, const Inputs& inputs) {
  const Floor floor = floor_for(scenario.layout, scenario.simulation, inputs);
  const Distances distances(floor);
  const PolicyRegistry policies = PolicyRegistry::built_in();
  const std::span<const Order> history = inputs.book.history();
  SlottingProblem problem = slotting_problem(inputs.book.catalogue, history, distances, scenario, policies);
  const RateMeter measure_rates = rate_meter(problem, scenario.simulation, policies, scenario.seed);
  const auto share_of_history = [&](double share) {
    return static_cast<std::size_t>(share * static_cast<double>(history.size()));
  };
  const int threads = static_cast<int>(std::thread::hardware_concurrency());
  std::optional<std::array<double, 3>> of_coi;
  fmt::print("Saved against coi in the scenario's mode, in %: rack moves, metres, time of a line\n");
  for (const char* method : {"coi", "abc", "by_code", "ts_sc", "joint"}) {
    std::array<double, 3> costs{};
    for (const double share : kFittedShares) {
      problem.history = history.first(share_of_history(share));
      const std::span<const Order> scored =
          history.subspan(problem.history.size(), share_of_history(kShareScored));
      const Slotting slotting = make_slotting(method, {problem, scenario.slotting, scenario.seed, threads},
                                              inputs, MethodRegistry::built_in())
                                    .slotting;
      const Forecast figures =
          problem.pooling ? nominal_forecast(slotting, problem, scored)
                          : forecast_tours(slotting, problem.catalogue, scored, distances, problem.wave_size);
      costs[0] += figures.rack_moves;
      costs[1] += figures.distance.metres();
      const RateQuestion question{slotting, problem.history.size(), problem.history.size() + scored.size(),
                                  kReplayedLines};
      costs[2] += measure_rates({&question, 1}, 1, {}).front().of_site.count();
    }
    if (!of_coi) of_coi = costs;
    fmt::print("{:8} {:6.1f} {:6.1f} {:6.1f}\n", method, 100 * (1 - costs[0] / (*of_coi)[0]),
               100 * (1 - costs[1] / (*of_coi)[1]), 100 * (1 - costs[2] / (*of_coi)[2]));
  }
}

}  // namespace
}  // namespace fishbone

int main(int argc, char** argv) try {
  using namespace fishbone;
  if (argc < 2) throw std::runtime_error("Usage: bench_slotting SCENARIO [--drift] [KEY=VALUE...]");
  std::vector<std::string> overrides(argv + 2, argv + argc);
  const bool drifts = std::erase(overrides, "--drift") > 0;
  const Scenario scenario = load_scenario(argv[1], overrides);
  Inputs inputs = load_inputs(scenario);
  if (drifts) let_drift(inputs.book, scenario.seed);
  compare(scenario, inputs);
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
