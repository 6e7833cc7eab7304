#include <gtest/gtest.h>

#include <algorithm>

#include "optimizer/reslot/reslot.hpp"
#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

const SlottingSettings kForRate{.objective = Goal::kRate, .tabu = {.iterations = 20}, .effort = 0.05};

Site site_of_300_orders() {
  Site site(60, 4);
  Random random(1, "orders");
  site.add_random_orders(300, 4, random);
  site.build();
  return site;
}

/// A site on which a line takes as long as `seconds_of` says of the slotting.
SlottingProblem metered(const Site& site, const std::function<double(const RateQuestion&)>& seconds_of) {
  SlottingProblem problem = site.problem();
  problem.measure_rates = [seconds_of](std::span<const RateQuestion> questions, int, const Progress&) {
    std::vector<LineTimes> times;
    times.reserve(questions.size());
    for (const RateQuestion& question : questions)
      times.push_back({Seconds(seconds_of(question)), Seconds(1)});
    return times;
  };
  return problem;
}

TEST(Finalists, JointGivesWayToWhicheverSimpleMethodTheSitePrefers) {
  const Site site = site_of_300_orders();
  // These two fill their racks alike on every split.
  for (const Method simple : {Method::kRandom, method_named("by_code")}) {
    const Slotting preferred = optimize(simple, site.problem(), kForRate, 1).slotting;
    const SlottingProblem problem = metered(site, [&](const RateQuestion& question) {
      return std::ranges::equal(question.slotting.racks, preferred.racks, {}, &Rack::bins, &Rack::bins) ? 3
                                                                                                        : 4;
    });
    const Optimized joint = optimize(Method::kJoint, problem, kForRate, 1);
    EXPECT_EQ(joint.slotting, preferred);
    EXPECT_EQ(joint.same_as, simple);
    EXPECT_DOUBLE_EQ(joint.saving_on_splits.value(), 0.25);
  }
}

TEST(Finalists, JointKeepsItsOwnSearchWhereAllAreEquallyFast) {
  const Site site = site_of_300_orders();
  EXPECT_FALSE(
      optimize(Method::kJoint, metered(site, [](const RateQuestion&) { return 1; }), kForRate, 1).same_as);
}

double lines_on_busiest_rack(const Slotting& slotting, const Site& site) {
  IdVector<SkuId, double> lines(site.catalogue.size());
  for (const Order& order : site.orders) {
    for (const OrderLine& line : order.lines) ++lines[line.sku];
  }
  double most = 0;
  for (const Rack& rack : slotting.racks) {
    double sum = 0;
    for (const SkuId sku : rack.bins) sum += lines[sku];
    most = std::max(most, sum);
  }
  return most;
}

TEST(Finalists, TheSearchAndReslottingRelieveTheBusiestRackIfTheSiteWaitsForIt) {
  const Site site = site_of_300_orders();
  const SlottingProblem problem = metered(
      site, [&](const RateQuestion& question) { return lines_on_busiest_rack(question.slotting, site); });
  const Slotting for_travel = site.slotted(Method::kJoint);
  const double before = lines_on_busiest_rack(for_travel, site);
  const Optimized joint = optimize(Method::kJoint, problem, kForRate, 1);
  EXPECT_FALSE(joint.same_as);
  EXPECT_LT(lines_on_busiest_rack(joint.slotting, site), 0.8 * before);
  EXPECT_LT(lines_on_busiest_rack(reslot(for_travel, problem, kForRate, 1).slotting, site), 0.8 * before);
}

TEST(Finalists, TheMeterIsShownSkusAndNotTheirLots) {
  Site site = site_of_300_orders();
  site.catalogue.front().further_bins = 5;
  site.build();
  int asked = 0;
  const SlottingProblem problem = metered(site, [&](const RateQuestion& question) {
    std::ptrdiff_t bins = 0;
    for (const Rack& rack : question.slotting.racks) bins += std::ranges::count(rack.bins, SkuId(0));
    EXPECT_EQ(bins, 6);
    EXPECT_LE(question.end, site.orders.size());
    return ++asked;
  });
  optimize(Method::kJoint, problem, kForRate, 1);
  EXPECT_GT(asked, 0);
}

TEST(Finalists, EverySiteGetsAValidSlottingForTheRateWithOrWithoutAMeter) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Site site = random_site(seed);
    Random random(seed, "rates");
    const SlottingProblem problem =
        seed % 4 == 0 ? site.problem()
                      : metered(site, [&](const RateQuestion&) { return 1 + random.unit(); });
    expect_valid(optimize(Method::kJoint, problem, kForRate, seed).slotting, site);
  }
}

}  // namespace
}  // namespace fishbone
