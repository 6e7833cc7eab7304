#include "tools/experiment/points/slottings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "tools/experiment/replay/rate_meter.hpp"
#include "tools/experiment/replay/replay_forecast.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Whatever a user's method throws is a failure of that method, unless it is about the input or a stop.
Optimized run_method(std::string_view name, const SlottingTask& task, const MethodRegistry& methods) try {
  return methods.optimize(method_named(name), task);
} catch (...) {
  rethrow_as_failure_of(fmt::format("the method {}", name));
}

/// Calls `visit` with each rack, in the order of the slots, each SKU on it, and that SKU's number of bins
/// there.
template <class Racks, class Visit>
void for_each_holding(Racks& racks, Visit visit) {
  std::map<SlotId, RackId> by_slot;
  for (const RackId rack : racks.ids()) by_slot[racks[rack].slot] = rack;
  for (const auto& [slot, rack] : by_slot) {
    std::map<SkuId, int> bins;
    for (const SkuId sku : racks[rack].bins) ++bins[sku];
    for (const auto& [sku, count] : bins) visit(racks[rack], sku, count);
  }
}

/// Full bins would spare a new slotting refills that today's has to make. So its bins take today's levels in
/// turn.
void start_as_today(Slotting& slotting, const Slotting& today) {
  std::map<SkuId, std::deque<std::optional<double>>> units_a_bin;
  for_each_holding(today.racks, [&](const Rack& rack, SkuId sku, int bins) {
    const std::optional<double> units = rack.units_on_hand(sku);
    units_a_bin[sku].push_back(units ? std::optional(*units / bins) : std::nullopt);
  });
  for_each_holding(slotting.racks, [&](Rack& rack, SkuId sku, int bins) {
    std::deque<std::optional<double>>& levels = units_a_bin[sku];
    if (levels.empty()) return;
    if (const std::optional<double> units = levels.emplace_back(levels.front()))
      rack.on_hand.push_back({sku, *units * bins});
    levels.pop_front();
  });
}

}  // namespace

std::vector<std::string> slotting_names(const SlottingSettings& settings) {
  if (!settings.file.empty()) return {std::string(kGivenMethod)};
  std::vector<std::string> names;
  if (!settings.current.empty()) {
    names.emplace_back(kCurrentMethod);
    if (settings.relocations > 0) names.emplace_back(kReslottedMethod);
  }
  for (const Method method : settings.methods) names.emplace_back(method_name(method));
  return names;
}

std::size_t baseline_among(const std::vector<std::string>& names) {
  for (const std::string_view name : {kCurrentMethod, method_name(Method::kCoi)}) {
    if (const auto found = std::ranges::find(names, name); found != names.end()) return found - names.begin();
  }
  return 0;
}

void require_methods(const SlottingSettings& settings, const MethodRegistry& methods) {
  const std::vector<std::string> known = methods.names();
  for (const Method method : settings.methods) {
    const std::string_view name = method_name(method);
    if (std::ranges::count(known, name) > 0) continue;
    throw SettingError("slotting.methods", fmt::format("there is no method {}; allowed: {}{}", shown(name),
                                                       joined(known), did_you_mean(name, known)));
  }
}

bool is_fitted_to_site(std::string_view name, const SlottingSettings& settings) {
  return settings.objective == Goal::kRate &&
         (name == kReslottedMethod || (is_method_name(name) && may_read_objective(method_named(name))));
}

SlottingProblem slotting_problem(const Catalogue& catalogue, std::span<const Order> history,
                                 const Distances& distances, const Scenario& scenario,
                                 const PolicyRegistry& policies) {
  const SimulationSettings& settings = scenario.simulation;
  const ControlSettings& control = settings.control;
  SlottingProblem problem{distances, catalogue, history, settings.racks, control.wave_size};
  if (control.mode != Mode::kTours)
    problem.pooling = forecast_control(
        {.mode = control.mode, .open_orders = control.open_orders, .window = control.window});
  if (scenario.slotting.objective == Goal::kRate)
    problem.measure_rates = rate_meter(problem, settings, policies, scenario.seed);
  return problem;
}

Slotted make_slotting(std::string_view name, const SlottingTask& task, const Inputs& inputs,
                      const MethodRegistry& methods) {
  if (is_method_name(name) && !inputs.slotting) return {run_method(name, task, methods)};
  const SlottingProblem& problem = task.problem;
  Slotting from_file =
      to_slotting(inputs.slotting.value(), inputs.book, problem.distances.floor(), problem.racks);
  if (is_method_name(name)) {
    Optimized made = run_method(name, task, methods);
    if (has_stock_on_hand(from_file)) start_as_today(made.slotting, from_file);
    return {std::move(made)};
  }
  if (name != kReslottedMethod) return {{std::move(from_file)}};
  Reslotted work = reslot(from_file, problem, task.settings, task.seed, task.threads, task.progress);
  return {{work.slotting}, std::move(work)};
}

}  // namespace fishbone
