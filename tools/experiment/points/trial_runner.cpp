#include "tools/experiment/points/trial_runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tools/experiment/points/carried_over.hpp"
#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/replay/replay_forecast.hpp"
#include "tools/experiment/replay/replicate.hpp"
#include "tools/experiment/workers/digest.hpp"
#include "tools/experiment/workers/message.hpp"
#include "tools/experiment/workers/stage.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr const char* kRunHasGone = "a finished run has gone from the store; run the study again";

const StudyPoint& slotted_point(const Trial& trial) {
  return trial.point->slotted_at != nullptr ? *trial.point->slotted_at : *trial.point;
}

/// Other methods give one slotting for every fleet, and need not be run again for each.
std::string site_digest_of(const Trial& trial) {
  const StudyPoint& point = slotted_point(trial);
  return is_fitted_to_site(trial.method, point.scenario.slotting) ? point.site_digest : "";
}

StoredSlotting with_objectives(Slotting slotting, const StudyPoint& point) {
  const OrderBook& book = point.inputs->book;
  const auto objective_on = [&](std::span<const Order> orders) {
    return evaluate(slotting, book.catalogue, orders, point.distances(),
                    point.scenario.simulation.control.wave_size);
  };
  const Objective history = objective_on(book.history());
  const Objective holdout = objective_on(book.holdout());
  return {std::move(slotting), history, holdout};
}

Slotting on_floor_of(const Trial& trial, Slotting slotting) {
  const StudyPoint& origin = slotted_point(trial);
  if (origin.shared_floor == trial.point->shared_floor) return slotting;
  return carried_over(std::move(slotting), origin.floor(), trial.point->floor());
}

StoredSlotting compute_slotting(const Trial& trial, const Registry& registry, int threads,
                                const Progress& progress) {
  const StudyPoint& point = slotted_point(trial);
  const Scenario& scenario = point.scenario;
  const Inputs& inputs = *point.inputs;
  std::span<const Order> history = inputs.book.history();
  std::vector<Order> others;
  if (const std::optional<OrderRange> left_out = trial.left_out) {
    const std::span<const Order> all = inputs.book.orders;
    for (const std::span<const Order> part : {all.first(left_out->first), all.subspan(left_out->end)})
      others.insert(others.end(), part.begin(), part.end());
    history = others;
  }
  const SlottingProblem problem =
      slotting_problem(inputs.book.catalogue, history, point.distances(), scenario, registry.policies);
  Slotted slotted = make_slotting(
      trial.method, {problem, scenario.slotting, scenario.seed, threads, progress}, inputs, registry.methods);
  return trial.left_out ? StoredSlotting{std::move(slotted.slotting)}
                        : with_objectives(std::move(slotted.slotting), point);
}

TrialResult compute_run(const Trial& trial, Slotting slotting, const PolicyRegistry& policies,
                        const Progress& progress) {
  const StudyPoint& point = *trial.point;
  const Scenario& scenario = point.scenario;
  const Inputs& inputs = *point.inputs;
  slotting = on_floor_of(trial, std::move(slotting));
  const SlottedSite site{point.distances(),
                         inputs.book.catalogue,
                         slotting,
                         scenario.simulation,
                         order_source(inputs.book, scenario.orders, scenario.seed, inputs.slotting),
                         policies,
                         scenario.seed,
                         point.orders_per_working_hour};
  if (trial.kind == TrialKind::kForecast)
    return {.agvs = forecast_fleet(site.replication(site.source.replayed(), 0), trial.demand)};
  TrialResult result;
  if (trial.kind == TrialKind::kForecastRate) {
    result.figures.values[MeasureId::kSustainedOrdersPerHour] =
        forecast_rate(site.replication(site.source.replayed(), 0));
    return result;
  }
  const std::size_t stream = point.first_stream + trial.number;
  if (trial.kind == TrialKind::kDays)
    return {.days = simulate_days(site, stream, point.promise(), trial.demand, progress)};
  if (trial.kind == TrialKind::kFileDays)
    return {.file_days = replay_file_days(site, stream, point.promise(), trial.stretch, progress)};
  if (trial.kind == TrialKind::kFullLoad) return {replicate_at_full_load(site, stream, progress)};
  result.figures = replicate(site, stream, trial.kind == TrialKind::kLoneReplication, progress,
                             trial.keeps_details ? &result.details : nullptr);
  return result;
}

/// Returns a name for messages, such as "fleet.agvs=8, coi, replication 2".
std::string job_name(const Trial& trial, const std::string& what) {
  const std::string values = describe_values(trial.point->values);
  return fmt::format("{}{}{}, {}", values, values.empty() ? "" : ", ", trial.method, what);
}

}  // namespace

std::vector<Trial> replications_at(const StudyPoint& point, const std::string& method) {
  const int count = point.scenario.replications;
  std::vector<Trial> trials(
      count, {&point, method, count > 1 ? TrialKind::kReplication : TrialKind::kLoneReplication});
  for (std::size_t number = 0; number < trials.size(); ++number) trials[number].number = number;
  return trials;
}

TrialRunner::TrialRunner(Store store, const CallOptions& options)
    : store_(std::move(store)), options_(options) {
  if (store_.is_on_disk())
    program_digest_ = Digest().add_file("/proc/self/exe").add(options.registry.revision).hex();
}

std::string TrialRunner::slotting_key(const Trial& trial) const {
  return Digest()
             .add(program_digest_)
             .add(trial.point->slotting_digest)
             .add(site_digest_of(trial))
             .add(trial.method)
             .add(trial.left_out)
             .hex() +
         ".slotting";
}

std::string TrialRunner::run_key(const Trial& trial) const {
  Digest digest;
  digest.add(program_digest_)
      .add(trial.point->run_digest)
      .add(site_digest_of(trial))
      .add(trial.method)
      .add(trial.kind)
      .add(trial.number);
  digest.add(trial.demand).add(trial.keeps_details);
  if (trial.kind == TrialKind::kDays || trial.kind == TrialKind::kFileDays)
    digest.add(trial.point->promise()).add(trial.stretch).add(trial.left_out);
  return digest.hex() + ".run";
}

void TrialRunner::make_slottings(std::span<const Trial> trials, const Progress& progress) {
  std::vector<Piece> pieces;
  std::set<std::string> seen;
  for (const Trial& trial : trials) {
    const std::string key = slotting_key(trial);
    if (!seen.insert(key).second || store_.find(key)) continue;
    pieces.push_back({&trial, "slotting", key, [&](const Progress& part) {
                        const int threads = std::max(1, options_.jobs / static_cast<int>(pieces.size()));
                        return packed(compute_slotting(trial, options_.registry, threads, part));
                      }});
  }
  slottings_computed_ += carry_out(pieces, progress);
}

void TrialRunner::keep_slotting(const Trial& trial, const StoredSlotting& slotting) {
  const std::string key = slotting_key(trial);
  store_.accept(key, store_.fill(key, [&] { return packed(slotting); }));
}

void TrialRunner::replay(std::span<const Trial> trials) {
  run(trials, begin_stage(options_, "Replaying " + counted(trials.size(), "run")));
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
           return packed(
               compute_run(trial, stored_slotting(trial).slotting, options_.registry.policies, part));
         }});
  }
  runs_computed_ += carry_out(pieces, progress);
  if (!std::ranges::all_of(missing, [&](const Trial& trial) { return find(trial) != nullptr; }))
    throw RunError(kRunHasGone);
}

const TrialResult* TrialRunner::find(const Trial& trial) {
  const std::string key = run_key(trial);
  if (const auto known = known_runs_.find(key); known != known_runs_.end()) return &known->second;
  const std::optional<std::string> stored = store_.find(key);
  return stored ? &(known_runs_[key] = unpacked_as<TrialResult>(*stored)) : nullptr;
}

std::vector<ReplicationFigures> TrialRunner::figures(std::span<const Trial> trials) {
  std::vector<ReplicationFigures> found;
  found.reserve(trials.size());
  for (const Trial& trial : trials) {
    const TrialResult* result = find(trial);
    if (result == nullptr) throw RunError(kRunHasGone);
    found.push_back(result->figures);
  }
  return found;
}

std::optional<std::vector<ReplicationFigures>> TrialRunner::runs(Trial series, std::size_t count,
                                                                 std::vector<Trial>& wanted) {
  std::vector<ReplicationFigures> found;
  for (series.number = 0; series.number < count; ++series.number) {
    if (const TrialResult* result = find(series)) {
      found.push_back(result->figures);
    } else {
      wanted.push_back(series);
    }
  }
  return found.size() == count ? std::optional(std::move(found)) : std::nullopt;
}

const StoredSlotting& TrialRunner::slotting(const Trial& trial) {
  const std::pair key(slotting_key(trial), &trial.point->floor());
  if (const auto known = on_own_floor_.find(key); known != on_own_floor_.end()) return known->second;
  make_slottings({&trial, 1}, {});
  StoredSlotting stored = stored_slotting(trial);
  if (slotted_point(trial).shared_floor != trial.point->shared_floor)
    stored = with_objectives(on_floor_of(trial, std::move(stored.slotting)), *trial.point);
  return on_own_floor_[key] = std::move(stored);
}

StoredSlotting TrialRunner::stored_slotting(const Trial& trial) const {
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
    jobs.push_back({job_name(*piece.trial, piece.what), [&](const Progress& part) {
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
