#pragma once

#include <cstdint>
#include <vector>

#include "optimizer/objective.hpp"
#include "optimizer/problem.hpp"
#include "optimizer/settings.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// One job: all of a SKU's bins on one rack go to another rack, or a whole rack goes to another slot.
struct Relocation {
  /// None when a whole rack moves; the two racks are then the same.
  SkuId sku;
  RackId from_rack;
  RackId to_rack;
  /// As the racks stand before the step.
  SlotId from_slot;
  SlotId to_slot;
};

/// One relocation into free room, or two that trade places.
struct ReslotStep {
  std::vector<Relocation> relocations;
  /// The history's figures with this step and all before it done.
  Objective history;
};

struct Reslotted {
  /// After the last step.
  Slotting slotting;
  /// The history's figures before the first step.
  Objective before;
  /// The work list. Each step lowers the objective, so the work may stop after any of them.
  std::vector<ReslotStep> steps;
};

/// Improves `current`, which must hold every ordered SKU, by at most `settings.relocations` relocations, the
/// most rewarding first. Throws InputError if a pinned SKU is not in its slot.
Reslotted reslot(const Slotting& current, const SlottingProblem& problem, const SlottingSettings& settings,
                 std::uint64_t seed, int threads = 1, const Progress& progress = {});

/// Carries out one step, for instance to evaluate other orders part of the way down the list.
void apply_step(const ReslotStep& step, Slotting& slotting);

}  // namespace fishbone
