#pragma once

#include <filesystem>
#include <optional>

#include "sim/warehouse/floor.hpp"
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

Inputs load_inputs(const Scenario& scenario, const std::filesystem::path& given_slotting = {});

/// The floor with room for the racks of every method. Throws InputError if the inputs do not fit it.
Floor floor_for(const Scenario& scenario, const Inputs& inputs);

/// Does `work`, and adds to a SettingError from it the place where that key was written.
template <class Work>
auto blaming(const Scenario& scenario, const Work& work) {
  try {
    return work();
  } catch (const SettingError& error) {
    throw locate(scenario, error);
  }
}

}  // namespace fishbone
