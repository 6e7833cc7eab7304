#include "optimizer/reslot/reslot.hpp"

#include <gmock/gmock.h>

#include "sim/warehouse/error.hpp"
#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

Reslotted reslotted(const Slotting& current, const Site& site, int relocations, Goal goal) {
  SlottingSettings settings = quick_settings();
  settings.relocations = relocations;
  settings.objective = goal;
  return reslot(current, site.problem(), settings, 1);
}

TEST(Reslot, EveryStepIsFeasibleAndSavesExactlyWhatItSays) {
  std::size_t steps = 0;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    SCOPED_TRACE(seed);
    const Site site = random_site(seed);
    const Goal goal = seed % 3 == 0 ? Goal::kMoves : Goal::kDistance;
    Slotting slotting = site.slotted(Method::kRandom);
    const Reslotted result = reslotted(slotting, site, static_cast<int>(seed), goal);
    Objective before = site.cost(slotting);
    EXPECT_EQ(result.before, before);
    std::size_t relocations = 0;
    for (const ReslotStep& step : result.steps) {
      for (const Relocation& move : step.relocations)
        EXPECT_EQ(slotting.racks[move.from_rack].slot, move.from_slot);
      apply_step(step, slotting);
      expect_valid(slotting, site);
      EXPECT_EQ(step.history, site.cost(slotting));
      EXPECT_LT(step.history.value(goal), before.value(goal));
      before = step.history;
      relocations += step.relocations.size();
    }
    EXPECT_LE(relocations, seed);
    EXPECT_EQ(result.slotting, slotting);
    steps += result.steps.size();
  }
  EXPECT_GT(steps, 200U);
}

TEST(Reslot, SpendsASmallBudgetOnTheBestTrade) {
  Site site(8, 2);
  site.add_order({0, 2}, 3);
  site.add_order({4, 6}, 10);
  site.build();
  const Slotting current = site.slotting_of({{0, 1}, {2, 3}, {4, 5}, {6, 7}});
  const auto moves = [&](int budget) {
    return site.cost(reslotted(current, site, budget, Goal::kMoves).slotting).rack_moves;
  };
  EXPECT_EQ(moves(1), 26);
  EXPECT_EQ(moves(2), 16);
  EXPECT_EQ(moves(100), 13);
}

TEST(Reslot, BringsABusyRackFromTheFarEndToAFreeSlot) {
  Site site(1, 1);
  site.add_order({0}, 3);
  site.build();
  const Slotting best = site.slotting_of({{0}});
  Slotting current = best;
  current.racks.front().slot = site.distances->slots_nearest_first().back();
  EXPECT_EQ(reslotted(current, site, 1, Goal::kDistance).slotting, best);
}

TEST(Reslot, RefusesACurrentSlottingThatBreaksAPin) {
  Site site(1, 1);
  site.build();
  site.catalogue.front().pinned_slot = site.distances->slots_nearest_first().back();
  EXPECT_THAT([&] { reslotted(site.slotting_of({{0}}), site, 1, Goal::kMoves); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("'10000' is pinned")));
}

}  // namespace
}  // namespace fishbone
