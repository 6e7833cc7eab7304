#include "tools/study/laboratory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "tools/run/digest.hpp"
#include "tools/run/replicate.hpp"
#include "tools/run/result_json.hpp"
#include "tools/run/wording.hpp"

namespace fishbone {
namespace {

constexpr const char* kComputedHere = "computed";

std::string slotting_key(const Trial& trial) {
  return Digest().add(trial.point->slotting_digest).add(trial.method).hex() + ".slotting";
}

std::string run_key(const Trial& trial) {
  return Digest().add(trial.point->run_digest).add(trial.method).add(trial.number).hex() + ".run";
}

/// A line for each objective, then one for each rack.
std::string encode_slotting(const StoredSlotting& stored) {
  std::string text;
  for (const Objective& each : {stored.history, stored.holdout}) {
    text += fmt::format("{} {} {} {} {}\n", each.orders, each.rack_moves, each.slot_to_line.micrometres(),
                        each.on_line.micrometres(), each.empty.micrometres());
  }
  for (const Rack& rack : stored.slotting.racks) {
    text += fmt::format("{} {}", rack.slot.index(), rack.bins.size());
    for (const SkuId sku : rack.bins) text += fmt::format(" {}", sku.index());
    text += '\n';
  }
  return text;
}

StoredSlotting decode_slotting(const std::string& text) {
  std::istringstream words(text);
  const auto next = [&] {
    std::int64_t number = 0;
    words >> number;
    return number;
  };
  StoredSlotting stored;
  for (Objective* each : {&stored.history, &stored.holdout}) {
    words >> each->orders >> each->rack_moves;
    for (Distance* part : {&each->slot_to_line, &each->on_line, &each->empty}) {
      *part = Distance::from_micrometres(next());
    }
  }
  for (std::size_t slot = 0, bins = 0; words >> slot >> bins;) {
    Rack& rack = stored.slotting.racks.emplace_back(Rack{SlotId(slot)});
    while (rack.bins.size() < bins) rack.bins.emplace_back(next());
  }
  return stored;
}

StoredSlotting compute_slotting(const Trial& trial, int threads, const Progress& progress) {
  const StudyPoint& point = *trial.point;
  const OrderBook& book = point.inputs->book;
  const Distances distances(*point.floor);
  const Slotted slotted =
      make_slotting(trial.method, point.scenario, *point.inputs, distances, threads, progress);
  const auto objective_on = [&](std::span<const Order> orders) {
    return evaluate(slotted.slotting, book.catalogue, orders, distances,
                    point.scenario.simulation.control.wave_size);
  };
  return {slotted.slotting, objective_on(book.history()), objective_on(book.holdout())};
}

RunFigures compute_run(const Trial& trial, const Slotting& slotting, const Progress& progress) {
  const StudyPoint& point = *trial.point;
  const OrderBook& book = point.inputs->book;
  const Distances distances(*point.floor);
  return replicate({distances, book.catalogue, book.replayed(), slotting, point.scenario.simulation,
                    point.scenario.seed, trial.number},
                   progress);
}

}  // namespace

void Laboratory::make_slottings(std::span<const Trial> trials, const Progress& progress) {
  std::vector<const Trial*> missing;
  std::set<std::string> seen;
  for (const Trial& trial : trials) {
    const std::string key = slotting_key(trial);
    if (seen.insert(key).second && !store_.find(key)) missing.push_back(&trial);
  }
  std::vector<WorkerJob> work;
  for (const Trial* trial : missing) {
    const int threads = std::max(1, jobs_ / static_cast<int>(missing.size()));
    work.push_back(storing_job(*trial, "slotting", slotting_key(*trial), [=](const Progress& part) {
      return encode_slotting(compute_slotting(*trial, threads, part));
    }));
  }
  slottings_computed_ += carry_out(work, progress);
}

void Laboratory::run(std::span<const Trial> trials, const Progress& progress) {
  std::vector<Trial> missing;
  std::ranges::copy_if(trials, std::back_inserter(missing), [&](const Trial& trial) { return !find(trial); });
  make_slottings(missing, [&](double /*share*/) {
    if (progress) progress(0);
  });
  std::vector<WorkerJob> work;
  work.reserve(missing.size());
  for (const Trial& trial : missing) {
    work.push_back(storing_job(trial, fmt::format("replication {}", trial.number), run_key(trial),
                               [this, &trial](const Progress& part) {
                                 return encode_figures(compute_run(trial, slotting(trial).slotting, part));
                               }));
  }
  runs_computed_ += carry_out(work, progress);
  if (!std::ranges::all_of(missing, [&](const Trial& trial) { return find(trial) != nullptr; })) {
    throw std::runtime_error("a finished run has gone from the store; run the study again");
  }
}

const RunFigures* Laboratory::find(const Trial& trial) {
  const std::string key = run_key(trial);
  if (const auto known = known_runs_.find(key); known != known_runs_.end()) return &known->second;
  const std::optional<std::string> stored = store_.find(key);
  return stored ? &(known_runs_[key] = decode_figures(*stored)) : nullptr;
}

std::vector<RunFigures> Laboratory::runs(const StudyPoint& point, const std::string& method,
                                         std::size_t count) {
  std::vector<RunFigures> found;
  while (found.size() < count) {
    const RunFigures* next = find({&point, method, found.size()});
    if (next == nullptr) break;
    found.push_back(*next);
  }
  return found;
}

StoredSlotting Laboratory::slotting(const Trial& trial) const {
  const std::optional<std::string> stored = store_.find(slotting_key(trial));
  if (!stored) throw std::runtime_error("a slotting has gone from the store; run the study again");
  return decode_slotting(*stored);
}

std::string Laboratory::account() const {
  return fmt::format("Computed {} and {}; found {} in the store.", counted(slottings_computed_, "slotting"),
                     counted(runs_computed_, "run"),
                     counted(known_runs_.size() - std::min(known_runs_.size(), runs_computed_), "run"));
}

std::size_t Laboratory::carry_out(std::span<const WorkerJob> work, const Progress& progress) const {
  try {
    return std::ranges::count(run_in_workers(work, jobs_, progress), kComputedHere);
  } catch (const InputError&) {
    throw;
  } catch (const std::runtime_error& failure) {
    throw std::runtime_error(
        fmt::format("{}\nThe finished runs are stored, and the same command resumes.", failure.what()));
  }
}

WorkerJob Laboratory::storing_job(const Trial& trial, const std::string& what, const std::string& key,
                                  const std::function<std::string(const Progress&)>& work) const {
  return {fmt::format("{}, {}, {}", describe_values(trial.point->values), trial.method, what),
          [this, point = trial.point, key, work](const Progress& progress) -> std::string {
            const auto blamed_work = [&] { return blaming(point->scenario, [&] { return work(progress); }); };
            return store_.fill(key, blamed_work) ? kComputedHere : "";
          }};
}

}  // namespace fishbone
