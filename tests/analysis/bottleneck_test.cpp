#include "tools/analysis/bottleneck.hpp"

#include <gtest/gtest.h>

namespace fishbone {
namespace {

constexpr Bottleneck kFleetGuessed{Resource::kFleet, Symptom::kFleetBusy};
constexpr Bottleneck kRacksGuessed{Resource::kRacks, Symptom::kWaitingForRacks};

/// The site sustains 100 orders an hour. More AGVs buy nothing, and a refill station buys `gain`.
Bottleneck limit_where_refills_buy(double gain, const Bottleneck& guess) {
  const std::vector<WhatIfResult> trials{{WhatIf::kRefillStations, 1, {gain}}, {WhatIf::kAgvs, 1, {0}}};
  return name_bottleneck(trials, guess, 100);
}

TEST(NameBottleneck, ATrialOverrulesAGuess) {
  const Bottleneck limit = limit_where_refills_buy(2, kFleetGuessed);
  EXPECT_EQ(limit.resource, Resource::kRefillStations);
  EXPECT_FALSE(limit.is_a_guess());
  EXPECT_EQ(limit_where_refills_buy(6, kRacksGuessed).resource, Resource::kRefillStations);
}

TEST(NameBottleneck, AGuessStandsOnlyForWhatWasNotTried) {
  EXPECT_EQ(limit_where_refills_buy(0.5, kFleetGuessed).resource, Resource::kUnknown);
  EXPECT_EQ(limit_where_refills_buy(2, kRacksGuessed).resource, Resource::kRacks);
  EXPECT_TRUE(limit_where_refills_buy(2, kRacksGuessed).is_a_guess());
  EXPECT_TRUE(name_bottleneck({}, kFleetGuessed, 100).is_a_guess());
}

TEST(Guesses, AreWithdrawnByTheGainAgainstTheStep) {
  const auto after = [](double step, Estimate gain) {
    Bottleneck guess = kFleetGuessed;
    withdraw_if_refuted(guess, step, gain, 100);
    return guess.resource;
  };
  EXPECT_EQ(after(0.5, {1, 2}), Resource::kUnknown);
  EXPECT_EQ(after(0.5, {1, 20}), Resource::kFleet);
  EXPECT_EQ(after(0.005, {0.5, 0.1}), Resource::kFleet);
}

TEST(NameBottleneck, WithRoomToSpareTheLoadIsTheLimit) {
  EXPECT_EQ(limit_where_refills_buy(50, {Resource::kLoad, Symptom::kRoomToSpare}).resource, Resource::kLoad);
}

}  // namespace
}  // namespace fishbone
