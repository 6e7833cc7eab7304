#pragma once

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
inline constexpr double kIfWanted = 0.8;
inline constexpr double kIfComing = 1.0;
inline constexpr double kIfPresent = 1.3;
/// A rack that many orders in the window need will come again, so a fit with it saves up to this much less.
inline constexpr double kLessIfPopular = 0.7;
/// The oldest order earns this over the newest, since leaving it behind shrinks the window.
inline constexpr double kForAge = 0.8;
inline constexpr std::size_t kStationsCompared = 8;
}  // namespace best_fit

namespace finish_orders {
/// A rack earns this for each order that it serves, beside its share in finishing that order.
inline constexpr double kForEachOrder = 0.05;
/// Every rack must be fetched some time, and only the empty run depends on when. So that run counts several
/// times: more while orders wait for places, and less otherwise.
inline constexpr double kFetchingWithBacklog = 5;
inline constexpr double kFetchingWithoutBacklog = 2;
}  // namespace finish_orders

namespace when_it_pays {
/// A queuing rack holds up both its AGV and the rack that the station had called for that place.
inline constexpr double kQueuing = 2;
/// About this share of the stops are a visit more. While the picker turns to such a rack, all the station's
/// AGVs lose time.
inline constexpr double kShareOfExtraVisits = 0.5;
}  // namespace when_it_pays

}  // namespace fishbone::policy_weights
