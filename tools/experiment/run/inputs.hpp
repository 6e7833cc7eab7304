#pragma once

#include <filesystem>
#include <optional>

#include "sim/warehouse/floor.hpp"
#include "tools/experiment/errors.hpp"
#include "tools/formats/load_orders.hpp"
#include "tools/formats/slotting_csv.hpp"

namespace fishbone {

/// What a scenario's files hold.
struct Inputs {
  OrderBook book;
  InputReport report;
  /// The slotting given to `simulate`, or else the one under `slotting.current`.
  std::optional<SlottingFile> slotting;
};

/// `slotting_file` may be empty.
Inputs load_inputs(const OrderSettings& settings, const SkuTableSettings& skus, std::uint64_t seed,
                   const std::filesystem::path& slotting_file);

/// The floor with room for the racks of every method. Throws InputError if the inputs do not fit it.
Floor floor_for(const LayoutSettings& layout, const SimulationSettings& settings, const Inputs& inputs);

/// Does the `work` of one of the library's calls on `scenario`, and gives its errors their types and places.
template <class Work>
auto library_call(const Scenario& scenario, const Work& work) {
  try {
    // The parser has not seen the values that a program set.
    with_overrides(scenario, {});
    return with_error_places(scenario, work);
  } catch (const std::exception&) {
    rethrow_typed();
  }
}

}  // namespace fishbone
