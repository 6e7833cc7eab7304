#include "tools/experiment/study/trial_runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tools/experiment/run/messages.hpp"
#include "tools/experiment/run/replay_forecast.hpp"
#include "tools/experiment/run/replicate.hpp"
#include "tools/experiment/run/slottings.hpp"
#include "tools/experiment/workers/digest.hpp"

namespace fishbone {

void each_member(Rack& rack, auto& visit) {
  visit(rack.slot, rack.bins);
}

void each_member(StoredSlotting& stored, auto& visit) {
  visit(stored.slotting.racks, stored.history, stored.holdout);
}

void each_member(TrialResult& result, auto& visit) {
  visit(result.figures, result.days, result.agvs);
}

namespace {

std::string slotting_key(const Trial& trial) {
  return Digest().add(trial.point->slotting_digest).add(trial.method).hex() + ".slotting";
}

DaysRequest days_request(const Trial& trial) {
  const CapacitySettings& target = trial.point->scenario.study.capacity;
  return {Seconds(target.cycle_time_p95_s.value()),
          target.day_h ? std::optional<Seconds>(Hours(*target.day_h)) : std::nullopt, trial.demand};
}

std::string run_key(const Trial& trial) {
  Digest digest;
  digest.add(trial.point->run_digest).add(trial.method).add(static_cast<int>(trial.kind)).add(trial.number);
  if (trial.kind == TrialKind::kDays) {
    const DaysRequest request = days_request(trial);
    digest.add(request.cycle_time.count()).add(request.day.value_or(kNever).count()).add(request.demand);
  }
  if (trial.kind == TrialKind::kForecast) digest.add(trial.demand);
  return digest.hex() + ".run";
}

StoredSlotting compute_slotting(const Trial& trial, const MethodRegistry& methods, int threads,
                                const Progress& progress) {
  const Scenario& scenario = trial.point->scenario;
  const Inputs& inputs = *trial.point->inputs;
  const Distances distances(*trial.point->floor);
  const SlottingProblem problem = slotting_problem(inputs.book, distances, scenario.simulation);
  const Slotted slotted = make_slotting(
      trial.method, {problem, scenario.slotting, scenario.seed, threads, progress}, inputs, methods);
  const auto objective_on = [&](std::span<const Order> orders) {
    return evaluate(slotted.slotting, problem.catalogue, orders, distances, problem.wave_size);
  };
  return {slotted.slotting, objective_on(inputs.book.history()), objective_on(inputs.book.holdout())};
}

TrialResult compute_run(const Trial& trial, const Slotting& slotting, const PolicyRegistry& policies,
                        const Progress& progress) {
  const Scenario& scenario = trial.point->scenario;
  const Inputs& inputs = *trial.point->inputs;
  const Distances distances(*trial.point->floor);
  const OrderSource source = order_source(inputs.book, scenario.orders, scenario.seed, inputs.slotting);
  const SlottedSite site{distances, inputs.book.catalogue, slotting, scenario.simulation, source,
                         policies,  scenario.seed};
  if (trial.kind == TrialKind::kForecast)
    return {.agvs = forecast_fleet(site.replication(source.replayed(), 0), trial.demand)};
  if (trial.kind == TrialKind::kDays)
    return {.days = simulate_days(site, trial.number, days_request(trial), progress)};
  if (trial.kind == TrialKind::kFullLoad) return {replicate_at_full_load(site, trial.number, progress)};
  const Company company = trial.kind == TrialKind::kReplication ? Company::kOneOfSeveral : Company::kAlone;
  return {replicate(site, trial.number, company, progress)};
}

}  // namespace

void TrialRunner::make_slottings(std::span<const Trial> trials, const Progress& progress) {
  std::vector<Piece> pieces;
  std::set<std::string> seen;
  for (const Trial& trial : trials) {
    const std::string key = slotting_key(trial);
    if (!seen.insert(key).second || store_.find(key)) continue;
    pieces.push_back({&trial, "slotting", key, [&](const Progress& part) {
                        const int threads = std::max(1, options_.jobs / static_cast<int>(pieces.size()));
                        return packed(compute_slotting(trial, options_.registry.methods, threads, part));
                      }});
  }
  slottings_computed_ += carry_out(pieces, progress);
}

void TrialRunner::run(std::span<const Trial> trials, const Progress& progress) {
  std::vector<Trial> missing;
  std::set<std::string> seen;
  std::ranges::copy_if(trials, std::back_inserter(missing), [&](const Trial& trial) {
    return !find(trial) && seen.insert(run_key(trial)).second;
  });
  make_slottings(missing, [&](double /*share*/) { progress(0); });
  std::vector<Piece> pieces;
  pieces.reserve(missing.size());
  for (const Trial& trial : missing) {
    pieces.push_back(
        {&trial, fmt::format("replication {}", trial.number), run_key(trial), [&](const Progress& part) {
           return packed(compute_run(trial, slotting(trial).slotting, options_.registry.policies, part));
         }});
  }
  runs_computed_ += carry_out(pieces, progress);
  if (!std::ranges::all_of(missing, [&](const Trial& trial) { return find(trial) != nullptr; })) {
    throw RunError("a finished run has gone from the store; run the study again");
  }
}

const TrialResult* TrialRunner::find(const Trial& trial) {
  const std::string key = run_key(trial);
  if (const auto known = known_runs_.find(key); known != known_runs_.end()) return &known->second;
  const std::optional<std::string> stored = store_.find(key);
  return stored ? &(known_runs_[key] = unpacked_as<TrialResult>(*stored)) : nullptr;
}

std::vector<ReplicationFigures> TrialRunner::runs(Trial series, std::size_t count) {
  std::vector<ReplicationFigures> found;
  for (series.number = 0; series.number < count; ++series.number) {
    const TrialResult* next = find(series);
    if (next == nullptr) break;
    found.push_back(next->figures);
  }
  return found;
}

StoredSlotting TrialRunner::slotting(const Trial& trial) const {
  const std::optional<std::string> stored = store_.find(slotting_key(trial));
  if (!stored) throw RunError("a slotting has gone from the store; run the study again");
  return unpacked_as<StoredSlotting>(*stored);
}

WorkDone TrialRunner::work_done() const {
  return {slottings_computed_, runs_computed_,
          known_runs_.size() - std::min(known_runs_.size(), runs_computed_)};
}

std::size_t TrialRunner::carry_out(std::span<const Piece> pieces, const Progress& progress) {
  std::vector<WorkerJob> jobs;
  jobs.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    const StudyPoint& point = *piece.trial->point;
    jobs.push_back({fmt::format("{}, {}, {}", describe_values(point.values), piece.trial->method, piece.what),
                    [&](const Progress& part) {
                      return with_error_places(point.scenario, [&] {
                        return store_.fill(piece.key, [&] { return piece.work(part); });
                      });
                    }});
  }
  std::vector<std::string> receipts;
  try {
    receipts = run_in_workers(jobs, options_.jobs, progress);
  } catch (const RunError& failure) {
    if (!store_.is_on_disk()) throw;
    throw RunError(
        fmt::format("{}\nThe finished runs are stored, and the same command resumes.", failure.what()));
  }
  std::size_t computed = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i)
    computed += store_.accept(pieces[i].key, std::move(receipts[i])) ? 1 : 0;
  return computed;
}

}  // namespace fishbone
