#include "tools/run/methods.hpp"

#include <algorithm>

namespace fishbone {

std::vector<std::string> methods_of(const Scenario& scenario) {
  std::vector<std::string> names;
  if (!scenario.slotting.current.empty()) {
    names.emplace_back(kCurrentMethod);
    if (scenario.slotting.relocations > 0) names.emplace_back(kReslottedMethod);
  }
  for (const Method method : scenario.slotting.methods) names.emplace_back(method_name(method));
  return names;
}

std::size_t baseline_among(const std::vector<std::string>& methods) {
  for (const std::string_view name : {kCurrentMethod, method_name(Method::kCoi)}) {
    if (const auto found = std::ranges::find(methods, name); found != methods.end()) {
      return found - methods.begin();
    }
  }
  return 0;
}

Slotted make_slotting(std::string_view method, const Scenario& scenario, const Inputs& inputs,
                      const Distances& distances, int threads, const Progress& progress) {
  const SimulationSettings& settings = scenario.simulation;
  const SlottingProblem problem{distances, inputs.book.catalogue, inputs.book.history(), settings.racks,
                                settings.control.wave_size};
  for (const Method each : scenario.slotting.methods) {
    if (method_name(each) == method) {
      return {optimize(each, problem, scenario.slotting, scenario.seed, threads, progress)};
    }
  }
  Slotting from_file = to_slotting(inputs.slotting.value(), inputs.book, distances.floor(), settings.racks);
  if (method != kReslottedMethod) return {{std::move(from_file)}};
  Reslotted work = reslot(from_file, problem, scenario.slotting, scenario.seed, threads, progress);
  return {{work.slotting}, std::move(work)};
}

}  // namespace fishbone
