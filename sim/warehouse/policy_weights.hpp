#pragma once

#include <cmath>
#include <cstddef>

// The weights of the built-in policies. Control and the forecast each have their own code for a policy, and
// both read its weights here.
namespace fishbone::policy_weights {

namespace best_match {
/// The oldest order is passed over at most this many times in a row, too.
inline constexpr std::size_t kOrdersCompared = 64;
inline constexpr std::size_t kStationsCompared = 8;
}  // namespace best_match

/// Scores are in trips saved.
namespace best_fit {
/// An order saves this much for each rack that the station waits for, that is on its way, or that is at the
/// picker. The last earns most, as its line frees the order's place soonest.
inline constexpr double kIfWanted = 0.65;
inline constexpr double kIfComing = 1.0;
inline constexpr double kIfPresent = 1.6;
/// Any other rack loses the first of these, and the second as well if other stations wait for it: the order
/// would hold its place until the rack is free.
inline constexpr double kIfNew = 0.1;
inline constexpr double kIfContended = 0.3;
/// A longer way also adds to the traffic, so it counts for more than its time.
inline constexpr double kForRemoteness = 1.3;
/// A station loses this share of the work that it has left.
inline constexpr double kForWorkLeft = 0.7;
/// A rack that many orders in the window need will come again, so a fit with it saves up to this much less.
inline constexpr double kLessIfPopular = 0.45;
/// The oldest order earns this over the newest, since leaving it behind shrinks the window.
inline constexpr double kForAge = 0.7;
inline constexpr std::size_t kStationsCompared = 8;
}  // namespace best_fit

namespace finish_orders {
/// A rack earns this for each order that it serves, beside its share in finishing that order.
inline constexpr double kForEachOrder = 0.05;
/// Every rack must be fetched some time, and only the empty run depends on when. So that run counts several
/// times: more while orders wait for places, and less otherwise.
inline constexpr double kFetchingWithBacklog = 9;
inline constexpr double kFetchingWithoutBacklog = 2;
/// A rack for a station that has more work due than another may well have to queue.
inline constexpr double kForSurplus = 5.5;
inline constexpr std::size_t kStationsCompared = 16;
/// A rack that many orders need gathers further lines while it waits, so its worth is divided by this.
/// `needed` is how many of the open orders would need it, by its turnover.
inline double patience(double needed) {
  return std::sqrt(std::sqrt(1 + needed));
}
/// An order whose racks are all poor choices must not stay open for ever, so it adds this to their worth.
/// Since its last rack was sent, each of the site's places has had `turns` new orders on average.
inline double for_neglect(double turns) {
  constexpr double kTurnsAsGoodAsFinishing = 3;
  const double square = turns * turns / (kTurnsAsGoodAsFinishing * kTurnsAsGoodAsFinishing);
  return square * square;
}
}  // namespace finish_orders

namespace lines_per_second {
/// Every rack must be fetched some time, and only the empty run depends on when.
inline constexpr double kFetching = 3;
/// One choice in so many is for the station's oldest order. A prime does not fall into step with the
/// stations.
inline constexpr std::size_t kChoicesForOneOldest = 31;
}  // namespace lines_per_second

namespace by_next_use {
/// Pooled mode has no window, and takes so many of the oldest orders as those that open soon.
inline constexpr std::size_t kOrdersSeenIfPooled = 64;
}  // namespace by_next_use

namespace tentative_drives {
/// The roads count as crowded once racks lose this share of their time on the way to the stations.
inline constexpr double kCrowdedDelay = 1.0 / 6;
}  // namespace tentative_drives

namespace when_it_pays {
/// A queuing rack holds up both its AGV and the rack that the station had called for that place.
inline constexpr double kQueuing = 2;
/// About this share of the stops are a visit more. While the picker turns to such a rack, all the station's
/// AGVs lose time.
inline constexpr double kShareOfExtraVisits = 0.5;
/// A trip of its own would also need an empty run, and meet traffic.
inline constexpr double kOwnTrip = 1.25;
}  // namespace when_it_pays

}  // namespace fishbone::policy_weights
