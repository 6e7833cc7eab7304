#include "tools/experiment/run/recommendation.hpp"

#include <gmock/gmock.h>

#include <set>

#include "sim/warehouse/layout.hpp"
#include "tools/experiment/points/carried_over.hpp"

namespace fishbone {
namespace {

using Ground = Recommendation::Ground;

struct Figures {
  double rate;
  double metres;
};

/// The first is the baseline. Rates differ clearly beyond 2, and metres beyond 2%.
Recommendation recommended_among(const std::vector<Figures>& methods, bool has_intervals = true) {
  RunResult run;
  for (const Figures& figures : methods) {
    run.methods.emplace_back()
        .performance.replications.emplace_back()
        .values[MeasureId::kSustainedOrdersPerHour] = figures.rate;
  }
  const auto estimate = [&](double mean, double half_width) {
    return Estimate{mean, has_intervals ? std::optional(half_width) : std::nullopt};
  };
  for (std::size_t baseline = 0; baseline < methods.size(); ++baseline) {
    for (std::size_t method = baseline + 1; method < methods.size(); ++method) {
      Comparison& comparison = run.comparisons.emplace_back(Comparison{method, baseline});
      comparison.measured.distance = estimate(1 - methods[method].metres / methods[baseline].metres, 0.02);
      comparison.simulated[MeasureId::kSustainedOrdersPerHour] =
          estimate(methods[method].rate - methods[baseline].rate, 2);
    }
  }
  return recommend(run);
}

TEST(Recommendation, AClearlyHigherRateComesBeforeLessTravel) {
  EXPECT_THAT(recommended_among({{100, 100}, {105, 70}, {110, 90}}),
              testing::FieldsAre(2, Ground::kRate, testing::IsEmpty()));
}

TEST(Recommendation, AmongEqualRatesTheLeastTravelWinsAndItsEqualsAreNamed) {
  EXPECT_THAT(recommended_among({{100, 100}, {111, 90}, {110, 80}, {110, 81}}),
              testing::FieldsAre(2, Ground::kRate, testing::ElementsAre(3)));
  EXPECT_THAT(recommended_among({{100, 100}, {99, 90}}),
              testing::FieldsAre(1, Ground::kTravel, testing::IsEmpty()));
}

TEST(Recommendation, TheBaselineStaysAgainstChanceAndAgainstASlowerMethod) {
  EXPECT_THAT(recommended_among({{100, 100}, {101, 99}, {90, 70}}),
              testing::FieldsAre(0, Ground::kNoneBetter, testing::IsEmpty()));
}

TEST(Recommendation, WithoutIntervalsItTakesTheLeastTravelAmongTheFastestAndClaimsNoConfidence) {
  EXPECT_THAT(recommended_among({{100, 100}, {120, 90}, {119, 80}, {110, 70}}, false),
              testing::FieldsAre(2, Ground::kNoInterval, testing::IsEmpty()));
  EXPECT_EQ(recommended_among({{100, 100}, {106, 110}}, false).method, 1);
  EXPECT_EQ(recommended_among({{100, 100}, {101, 110}}, false).method, 0);
}

TEST(CarriedOver, RacksStayWhereTheyCanAndNoneSharesASlot) {
  const Floor from = build_floor({.stations = 5, .station_line = StationLine::kDirect}, {.racks = 300});
  const Floor to = build_floor({.stations = 6, .station_line = StationLine::kDirect}, {.racks = 300});
  Slotting slotting;
  for (const SlotId slot : IdRange<SlotId>(300)) slotting.racks.add({slot, {SkuId(slot.index())}});
  const Slotting moved = carried_over(slotting, from, to);
  std::set<SlotId> taken;
  int displaced = 0;
  for (const RackId rack : slotting.racks.ids()) {
    const Point old_place = from.slots[slotting.racks[rack].slot].at;
    const bool has_old_place = std::ranges::count(to.slots, old_place, &Slot::at) > 0;
    EXPECT_EQ(to.slots[moved.racks[rack].slot].at == old_place, has_old_place);
    EXPECT_EQ(moved.racks[rack].bins, slotting.racks[rack].bins);
    EXPECT_TRUE(taken.insert(moved.racks[rack].slot).second);
    displaced += has_old_place ? 0 : 1;
  }
  EXPECT_GT(displaced, 0);
}

}  // namespace
}  // namespace fishbone
