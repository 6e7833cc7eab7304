#include "optimizer/forecast/network.hpp"

#include <gtest/gtest.h>

namespace fishbone::forecasting {
namespace {

/// Returns the mean time between visits by the product form: the ratio of two normalizing constants.
double by_product_form(double road_s, double service_s, const std::vector<double>& shares, int agvs) {
  std::vector<double> constants{1};
  for (int n = 1; n <= agvs; ++n) constants.push_back(constants.back() * road_s / n);
  for (const double share : shares) {
    for (int n = 1; n <= agvs; ++n) constants[n] += share * service_s * constants[n - 1];
  }
  return constants[agvs] / constants[agvs - 1];
}

TEST(Network, IsExactForExponentialVisitsAndBlindRouting) {
  const Network network{.fetching = Seconds(10),
                        .approaching = Seconds(40),
                        .returning = Seconds(50),
                        .service = Seconds(20),
                        .residual = Seconds(20),
                        .shares = {0.5, 0.3, 0.2}};
  for (const int agvs : {1, 2, 7, 30})
    EXPECT_NEAR(flow_of(network, agvs).between_visits.count(), by_product_form(100, 20, network.shares, agvs),
                1e-9)
        << agvs;
}

TEST(Network, NeverPassesThePickersTheCornersOrThePlaces) {
  Network network{.approaching = Seconds(90),
                  .service = Seconds(10),
                  .residual = Seconds(5),
                  .shares = {0.5, 0.5},
                  .steering = 1};
  EXPECT_NEAR(flow_of(network, 200).between_visits.count(), 5, 1e-9);
  network.corner = Seconds(8);
  EXPECT_NEAR(flow_of(network, 200).between_visits.count(), 8, 1e-9);
  // Each of the two stations has one rack at a time, for 100 s.
  network.places = 1;
  EXPECT_NEAR(flow_of(network, 200).between_visits.count(), 50, 1e-9);
}

}  // namespace
}  // namespace fishbone::forecasting
