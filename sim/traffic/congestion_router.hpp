#pragma once

#include <optional>
#include <vector>

#include "sim/traffic/empty_router.hpp"
#include "sim/traffic/search_budget.hpp"
#include "sim/traffic/time_left.hpp"
#include "sim/traffic/timetable.hpp"

namespace fishbone {

/// Looks for the route by which an AGV arrives soonest, given the bookings. It is a safe-interval search: a
/// state is a corner with a span of time in which the AGV could stand there, and a move is a straight run
/// from rest to rest. It books nothing, and bounds its own effort.
class CongestionRouter {
 public:
  struct Request {
    NodeId from;
    NodeId to;
    double heading = 0;
    Seconds start{};
    /// The AGV will stand at `to` for this long.
    Seconds stay{};
  };
  struct Answer {
    Route route;
    Seconds arrival{};
  };

  /// A router with `parking` serves empty AGVs, which go round the nodes marked there. One without serves
  /// loaded AGVs. `checks_a_leg` is the mean budget of its searches.
  CongestionRouter(const Floor& floor, const FleetSettings& fleet, Timetable& timetable,
                   const EmptyRouter* parking, int checks_a_leg);
  CongestionRouter(const CongestionRouter&) = delete;
  CongestionRouter& operator=(const CongestionRouter&) = delete;

  /// Returns `usual`, which must not be empty, or a route that arrives sooner. It ends the AGV's parking at
  /// the start.
  Answer route(const Request& request, const Route& usual);
  SearchBudget& budget() { return budget_; }

 private:
  using StateId = Id<struct SearchStateTag>;
  using MoveId = Id<struct SearchMoveTag>;

  /// A place and time at which the AGV could be at rest, and the run that took it there.
  struct State {
    StateId before;
    StepId first_step;
    StepId last_step;
    Seconds arrive{};
    Seconds free_until = kNever;
    Seconds free_again = kNever;
  };
  /// A run from a state that is yet to be followed further or checked against the bookings, or a state to
  /// expand.
  struct Move {
    enum class Stage : std::uint8_t { kToLengthen, kToCheck, kToExpand };

    Stage stage = Stage::kToLengthen;
    StateId state;
    StepId first_step;
    StepId last_step;
    float metres = 0;
    /// The time that is reckoned to be left after it.
    float rest_s = 0;
    Seconds depart{};
  };
  struct Ranked {
    float score;
    MoveId move;
  };
  /// A search has gone on from the end of a step, and arriving there within this span would add nothing.
  struct Covered {
    std::uint32_t search = 0;
    Seconds from{};
    Seconds until{};
  };

  NodeId node_of(const State& state) const;
  bool may_take(StepId id) const;
  bool is_covered(StepId step, Seconds arrival) const;
  float time_left_after_turning(StepId step) const;
  Seconds unhindered_arrival(const Move& move) const;
  float score_of(Seconds arrival, float rest_s) const;

  void push(const Move& move, Seconds arrival);
  void expand(StateId id);
  void lengthen(Move move, float score);
  void check(Move move);
  Answer trace_back(StateId last) const;
  std::optional<Answer> search();

  const Floor& floor_;
  FleetSettings fleet_;
  Timetable& timetable_;
  const EmptyRouter* parking_;
  StepGraph graph_;
  TimeLeft time_left_;
  SearchBudget budget_;

  Request request_;
  Seconds to_beat_{};
  int checks_left_ = 0;
  float weight_of_rest_ = 1;
  std::uint32_t search_ = 0;
  /// This holds the number of the last search whose goal was one step from each node.
  IdVector<NodeId, std::uint32_t> borders_goal_in_;
  IdVector<StepId, Covered> covered_;
  IdVector<StateId, State> states_;
  IdVector<MoveId, Move> moves_;
  std::vector<Ranked> open_;
};

}  // namespace fishbone
