#pragma once

#include <cstdint>
#include <vector>

#include "optimizer/objective/objective.hpp"
#include "optimizer/problem.hpp"
#include "optimizer/settings.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// One job: all of a SKU's bins on one rack go to another rack, or a whole rack goes to another slot.
struct Relocation {
  /// The SKU is invalid when a whole rack moves. The two racks are then the same.
  SkuId sku;
  RackId from_rack;
  RackId to_rack;
  /// These are the slots as the racks stand before the step.
  SlotId from_slot;
  SlotId to_slot;
};

/// One relocation into free room, or two that trade places.
struct ReslotStep {
  std::vector<Relocation> relocations;
  /// This is the objective on the history once this step and all before it are done.
  Objective history;
};

struct Reslotted {
  /// This is the slotting after the last step.
  Slotting slotting;
  /// This is the objective on the history before the first step.
  Objective before;
  /// This is the work list. The work may stop after any step. For the rate the list ends where
  /// replays are best. Otherwise each step lowers the objective in tours, and with pooling the list ends
  /// where the forecast is best.
  std::vector<ReslotStep> steps;
};

/// Improves `current`, which must hold every ordered SKU, by at most `settings.relocations` relocations, the
/// most rewarding first. Throws InputError if a pinned SKU is not in its slot.
Reslotted reslot(const Slotting& current, const SlottingProblem& problem, const SlottingSettings& settings,
                 std::uint64_t seed, int threads = 1, const Progress& progress = {});

/// Carries out one step, for instance to evaluate other orders part of the way down the list.
void apply_step(const ReslotStep& step, Slotting& slotting);

}  // namespace fishbone
