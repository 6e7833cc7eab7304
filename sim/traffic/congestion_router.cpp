#include "sim/traffic/congestion_router.hpp"

#include <algorithm>

namespace fishbone {
namespace {

// The way that is left will have its delays too, so it counts for more than the way so far. A higher weight
// also makes a search shorter and worse, so it rises as the budget runs low.
constexpr double kLeastWeightOfRest = 1.1;
constexpr double kMostWeightOfRest = 1.7;
// Where an AGV could turn off at every cell, only the best place within this many is tried.
constexpr float kCellsACorner = 5;
// Looking for smaller gains costs much and buys nothing.
constexpr Seconds kLeastGain{1.5};

constexpr auto kIsWorse = [](const auto& a, const auto& b) {
  return a.score != b.score ? a.score > b.score : a.move > b.move;
};

}  // namespace

CongestionRouter::CongestionRouter(const Floor& floor, const FleetSettings& fleet, Timetable& timetable,
                                   const EmptyRouter* parking, int checks_a_leg)
    : floor_(floor),
      fleet_(fleet),
      timetable_(timetable),
      parking_(parking),
      graph_(floor, parking == nullptr),
      time_left_(floor, graph_, fleet, parking == nullptr),
      budget_(checks_a_leg),
      borders_goal_in_(floor.nodes.size()),
      covered_(graph_.size()) {}

NodeId CongestionRouter::node_of(const State& state) const {
  return state.last_step.valid() ? graph_[state.last_step].to : request_.from;
}

bool CongestionRouter::may_take(StepId id) const {
  const Step& step = graph_[id];
  return step.to == request_.to ||
         !(step.is_last_only || (parking_ != nullptr && parking_->is_parked(step.to)));
}

bool CongestionRouter::is_covered(StepId step, Seconds arrival) const {
  constexpr Seconds kRounding{1e-3};
  const Covered& covered = covered_[step];
  return covered.search == search_ && arrival >= covered.from && arrival < covered.until - kRounding;
}

float CongestionRouter::time_left_after_turning(StepId step) const {
  float least = TimeLeft::kNoWay;
  for (const StepId next : graph_.out_of(graph_[step].to)) {
    if (!graph_[step].is_in_line_with(graph_[next]) && may_take(next))
      least = std::min(least, time_left_.cruise(graph_[next].metres) + time_left_.after(next));
  }
  return time_left_.corner() + least;
}

Seconds CongestionRouter::unhindered_arrival(const Move& move) const {
  return move.depart + Seconds(fleet_.max_speed_mps / fleet_.accel_mps2 + time_left_.cruise(move.metres));
}

float CongestionRouter::score_of(Seconds arrival, float rest_s) const {
  return static_cast<float>((arrival - request_.start).count()) + weight_of_rest_ * rest_s;
}

void CongestionRouter::push(const Move& move, Seconds arrival) {
  if (arrival + Seconds(move.rest_s) >= to_beat_) return;
  open_.push_back({score_of(arrival, move.rest_s), moves_.add(move)});
  std::ranges::push_heap(open_, kIsWorse);
}

void CongestionRouter::expand(StateId id) {
  const State& state = states_[id];
  double heading = request_.heading;
  if (state.last_step.valid()) {
    if (is_covered(state.last_step, state.arrive)) return;
    Covered& covered = covered_[state.last_step];
    if (covered.search != search_) covered = {search_, state.arrive, state.free_again};
    covered = {search_, std::min(covered.from, state.arrive), std::max(covered.until, state.free_again)};
    heading = floor_.edges[graph_[state.last_step].edge].heading;
  }
  for (const StepId first : graph_.out_of(node_of(state))) {
    const Step& step = graph_[first];
    if (!may_take(first) || (state.last_step.valid() && graph_[state.last_step].is_in_line_with(step)))
      continue;
    const Move move{Move::Stage::kToLengthen,
                    id,
                    first,
                    first,
                    step.metres,
                    time_left_.after(first),
                    state.arrive + turn_time(heading, floor_.edges[step.edge].heading, fleet_)};
    if (move.depart < state.free_until) push(move, unhindered_arrival(move));
  }
}

/// Follows a run straight on for as long as that looks good, with moves to the places where it could end.
void CongestionRouter::lengthen(Move move, float score) {
  Move best{.rest_s = TimeLeft::kNoWay};
  float window_end = 0;
  while (true) {
    const Step& step = graph_[move.last_step];
    const bool is_goal = step.to == request_.to;
    const bool must_try = is_goal || step.ends_at_crossing || borders_goal_in_[step.to] == search_;
    if (must_try || step.ends_at_junction) {
      if (must_try || move.metres > window_end) {
        push(best, unhindered_arrival(best));
        best.rest_s = TimeLeft::kNoWay;
        window_end = must_try ? 0 : move.metres + kCellsACorner * static_cast<float>(floor_.pitch_m);
      }
      const float rest_s = is_goal ? 0 : time_left_after_turning(move.last_step);
      constexpr float kTie = 1e-3F;
      if (rest_s + time_left_.cruise(move.metres - best.metres) <= best.rest_s + kTie) {
        best = move;
        best.stage = Move::Stage::kToCheck;
        best.rest_s = rest_s;
      }
    }
    if (is_goal || !step.straight_on.valid() || !may_take(step.straight_on)) break;
    move.last_step = step.straight_on;
    move.metres += graph_[move.last_step].metres;
    if (!step.ends_at_junction) continue;
    move.rest_s = time_left_.after(move.last_step);
    const float score_now = score_of(unhindered_arrival(move), move.rest_s);
    if (score_now > score + time_left_.corner()) {
      push(move, unhindered_arrival(move));
      break;
    }
    score = std::min(score, score_now);
  }
  push(best, unhindered_arrival(best));
}

/// Finds the first time at which the run can be driven. A later one that ends in another safe interval
/// becomes a new move.
void CongestionRouter::check(Move move) {
  const State from = states_[move.state];
  const NodeId end = graph_[move.last_step].to;
  const Stretch stretch{floor_.nodes[node_of(from)].at, floor_.nodes[end].at};
  Run run{.stretch = stretch, .profile = SpeedProfile(stretch.metres(), fleet_), .depart = move.depart};
  const auto try_to_arrive_after = [&](Seconds arrival) {
    move.depart = arrival - run.profile.duration();
    if (move.depart < from.free_until) push(move, arrival);
  };
  if (is_covered(move.last_step, run.arrive())) return try_to_arrive_after(covered_[move.last_step].until);
  --checks_left_;
  const Seconds getting_away(std::sqrt(floor_.pitch_m / fleet_.accel_mps2));
  const Seconds latest = std::min(from.free_until, to_beat_ - Seconds(move.rest_s) - run.profile.duration());
  const auto passage =
      timetable_.first_passage(run, latest, end == request_.to ? request_.stay : getting_away);
  if (!passage) return;
  run.depart = passage->depart;
  const StateId reached = states_.add(
      {move.state, move.first_step, move.last_step, run.arrive(), passage->free_until, passage->free_again});
  push({.stage = Move::Stage::kToExpand, .state = reached, .rest_s = move.rest_s}, run.arrive());
  if (end != request_.to) try_to_arrive_after(passage->free_again);
}

CongestionRouter::Answer CongestionRouter::trace_back(StateId last) const {
  Answer answer{.arrival = states_[last].arrive};
  for (const State* state = &states_[last]; state->before.valid(); state = &states_[state->before]) {
    answer.route.stretches.push_back({floor_.nodes[node_of(states_[state->before])].at,
                                      floor_.nodes[node_of(*state)].at,
                                      floor_.edges[graph_[state->first_step].edge].heading});
    if (parking_ != nullptr) continue;
    for (StepId step = state->first_step; step != graph_[state->last_step].straight_on;
         step = graph_[step].straight_on) {
      if (const Edge& edge = floor_.edges[graph_[step].edge]; edge.way == Way::kLine)
        answer.route.on_line += edge.length;
    }
  }
  std::ranges::reverse(answer.route.stretches);
  return answer;
}

std::optional<CongestionRouter::Answer> CongestionRouter::search() {
  ++search_;
  time_left_.aim_at(request_.to);
  for (const StepId last : graph_.into(request_.to)) borders_goal_in_[graph_[last].from] = search_;
  states_.assign(1, {.arrive = request_.start});
  moves_.clear();
  open_.clear();
  expand(StateId(0));
  while (!open_.empty() && checks_left_ > 0) {
    std::ranges::pop_heap(open_, kIsWorse);
    const Ranked best = open_.back();
    open_.pop_back();
    const Move move = moves_[best.move];
    if (move.stage == Move::Stage::kToLengthen) {
      lengthen(move, best.score);
    } else if (move.stage == Move::Stage::kToCheck) {
      check(move);
    } else if (node_of(states_[move.state]) == request_.to) {
      return trace_back(move.state);
    } else {
      expand(move.state);
    }
  }
  return std::nullopt;
}

CongestionRouter::Answer CongestionRouter::route(const Request& request, const Route& usual) {
  Leg leg = unhindered_leg(usual, request.heading, request.start, fleet_);
  const Seconds unhindered_end = leg.end();
  timetable_.schedule(leg, request.stay);
  const int checks = checks_left_ = budget_.grant(leg.end() - unhindered_end);
  if (checks <= 0) return {usual, leg.end()};
  request_ = request;
  to_beat_ = leg.end() - kLeastGain;
  weight_of_rest_ = static_cast<float>(std::lerp(kLeastWeightOfRest, kMostWeightOfRest, budget_.thrift()));
  std::optional<Answer> found = search();
  budget_.spend(checks - checks_left_);
  return found ? *std::move(found) : Answer{usual, leg.end()};
}

}  // namespace fishbone
