#include "tools/experiment/replay/rate_meter.hpp"

#include <algorithm>

#include "sim/engine/simulation.hpp"
#include "tools/analysis/steady_state.hpp"
#include "tools/experiment/replay/order_source.hpp"
#include "tools/experiment/workers/message.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

// These count how often the lines in progress are replaced.
constexpr double kWarmUpTurnovers = 1;
constexpr double kFewestScoredTurnovers = 4;
constexpr double kFewestScoredLines = 200;

LineTimes times_after(double warm_up_lines, std::span<const Checkpoint> checkpoints) {
  const auto first = std::ranges::lower_bound(checkpoints, warm_up_lines, {}, &Checkpoint::lines);
  if (checkpoints.end() - first < 2) return {kNever, kNever};
  const Checkpoint& last = checkpoints.back();
  const double lines = last.lines - first->lines;
  const auto driven = [](const Checkpoint& at) {
    return at.agv_time[Activity::kEmpty] + at.agv_time[Activity::kLoaded];
  };
  return {(last.time - first->time) / lines, (driven(last) - driven(*first)) / lines};
}

LineTimes replay(const RateQuestion& question, const SlottingProblem& problem, SimulationSettings settings,
                 const PolicyRegistry& policies, std::uint64_t seed, const Progress& progress) {
  const OrderSource source(problem.history.subspan(question.first, question.end - question.first), seed);
  ControlSettings& control = settings.control;
  control.window = std::min(control.window, OrderSource::widest_window(source.replayed()));
  const double in_progress =
      orders_in_progress(control, settings.fleet.agvs, problem.distances.floor().stations.size()) *
      source.mean_lines();
  const double scored = std::max(
      {static_cast<double>(question.lines), kFewestScoredTurnovers * in_progress, kFewestScoredLines});
  // No checkpoint is taken once the backlog runs out.
  const double lines = (kWarmUpTurnovers + 1) * in_progress + scored;
  const std::vector<Order> orders =
      source.long_run(0, static_cast<std::size_t>(lines / source.mean_lines()) + 1);
  const Replication run{
      problem.distances, problem.catalogue, orders, question.slotting, settings, seed, 0, true};
  return times_after(kWarmUpTurnovers * in_progress, simulate(run, nullptr, progress, policies).checkpoints);
}

}  // namespace

SimulationSettings settings_for_scoring(const SimulationSettings& settings) {
  SimulationSettings scoring = settings;
  scoring.load = {.waiting_orders = settings.load.waiting_orders_in_use()};
  scoring.shifts = {};
  scoring.service = {};
  scoring.breakdowns = {};
  scoring.control.heed_due_times = false;
  return scoring;
}

RateMeter rate_meter(const SlottingProblem& problem, const SimulationSettings& settings,
                     const PolicyRegistry& policies, std::uint64_t seed) {
  return [problem, scoring = settings_for_scoring(settings), &policies, seed](
             std::span<const RateQuestion> questions, int threads, const Progress& progress) {
    // A worker could not say which setting is at fault.
    check_simulation(problem.distances.floor(), problem.history, scoring, policies, problem.catalogue);
    std::vector<WorkerJob> jobs;
    jobs.reserve(questions.size());
    for (const RateQuestion& question : questions) {
      jobs.push_back({"a replay of the history", [&](const Progress& part) {
                        return packed(replay(question, problem, scoring, policies, seed, part));
                      }});
    }
    std::vector<LineTimes> times;
    times.reserve(jobs.size());
    for (const std::string& answer : run_in_workers(jobs, threads, progress))
      times.push_back(unpacked_as<LineTimes>(answer));
    return times;
  };
}

}  // namespace fishbone
