#pragma once

#include <filesystem>
#include <optional>

#include "sim/warehouse/floor.hpp"
#include "tools/experiment/errors.hpp"
#include "tools/experiment/replay/order_source.hpp"
#include "tools/formats/load_orders.hpp"
#include "tools/formats/slotting_csv.hpp"

namespace fishbone {

/// What a scenario's files hold.
struct Inputs {
  OrderBook book;
  InputReport report;
  /// The slotting given to `simulate`, or else the one under `slotting.current`.
  std::optional<SlottingFile> slotting;
  /// If this is true, that slotting is the only one, and no method makes another.
  bool is_slotting_given = false;
  /// If the scenario does not state `racks.bins`, the racks have this many bins, as the slotting shows.
  std::optional<int> bins_of_slotting;
};

/// Reads the orders as the files have them, with no growth or days of cover. Unless `given_slotting` is
/// empty, it takes the place of the scenario's slotting file.
Inputs load_inputs(const Scenario& scenario, const std::filesystem::path& given_slotting = {});

/// The number of racks that a floor must have slots for.
std::size_t racks_to_house(const Inputs& inputs, const RackSettings& racks);

/// Throws InputError if a pin or the slotting from a file does not fit the floor.
void check_inputs_fit(const Inputs& inputs, const Floor& floor, const RackSettings& racks);

/// The floor with room for the racks of every method. Throws InputError if the inputs do not fit it.
Floor floor_for(const LayoutSettings& layout, const SimulationSettings& settings, const Inputs& inputs);

/// Where further orders come from. `book` must outlive the result.
OrderSource order_source(const OrderBook& book, const OrderSettings& settings, std::uint64_t seed,
                         const std::optional<SlottingFile>& slotting);

/// Does the `work` of one of the library's calls, and gives its errors their types and places. `work` gets
/// the scenario as the parser would have made it, since a program may have set values that are wrong,
/// relative or out of step.
template <class Work>
auto library_call(const Scenario& given, const Work& work) {
  try {
    const Scenario scenario = with_overrides(given, {});
    return with_error_places(scenario, [&] { return work(scenario); });
  } catch (...) {
    rethrow_typed();
  }
}

}  // namespace fishbone
