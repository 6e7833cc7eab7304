#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/experiment/points/inputs.hpp"
#include "tools/experiment/run.hpp"
#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// A floor that points share, with its distances.
class SharedFloor {
 public:
  explicit SharedFloor(Floor floor) : floor_(std::move(floor)) {}
  SharedFloor(const SharedFloor&) = delete;
  SharedFloor& operator=(const SharedFloor&) = delete;

  const Floor& floor() const { return floor_; }
  /// They are worked out when first asked for, so a parent need not hold what only its workers use.
  const Distances& distances() const {
    if (!distances_) distances_.emplace(floor_);
    return *distances_;
  }

 private:
  Floor floor_;
  mutable std::optional<Distances> distances_;
};

inline bool judges_file_days(const Scenario& scenario) {
  return scenario.study.capacity.is_about_days() &&
         scenario.simulation.load.arrivals == Arrivals::kTimestamps;
}

/// One scenario, checked and ready to run. A study has many of these, and a run has one.
struct StudyPoint {
  Scenario scenario;
  std::vector<SweptValue> values;
  std::shared_ptr<const Inputs> inputs;
  std::shared_ptr<const SharedFloor> shared_floor;
  /// If this is set, the point has no slottings of its own, and those of that point are carried over.
  const StudyPoint* slotted_at = nullptr;
  /// These are the mean load and the length of its day. They mean nothing under a backlog.
  double orders_per_working_hour = 0;
  Seconds day{};
  /// These are digests of the settings and the input that a slotting depends on, and that a run does.
  std::string slotting_digest;
  std::string run_digest;
  /// This is a digest of what else a slotting depends on if it is fitted to this site's rate.
  std::string site_digest;
  /// Its first replication draws the random numbers of this one.
  std::size_t first_stream = 0;

  /// Returns whether its capacity target is judged on the days of the order file.
  bool is_judged_on_file() const { return judges_file_days(scenario); }
  /// Returns what its capacity target asks of each day.
  DayPromise promise() const;
  /// Returns the same site and slottings, with other arrivals, pick times and further orders.
  StudyPoint with_fresh_seeds() const;
  const Floor& floor() const { return shared_floor->floor(); }
  const Distances& distances() const { return shared_floor->distances(); }
  SiteSize site_size(const Slotting& slotting) const {
    RackSettings racks = scenario.simulation.racks;
    // A file lists its racks, and their stated number then only sizes the floor.
    if (inputs->is_slotting_given) racks.count.reset();
    return fishbone::site_size(slotting, inputs->book.catalogue, racks, floor());
  }
};

/// Makes points, and reads each set of orders and builds each floor only once.
class PointMaker {
 public:
  /// `registry` must outlive this.
  explicit PointMaker(const Registry& registry, RunRequest request = {})
      : registry_(registry), request_(std::move(request)) {}

  /// Throws InputError, naming the point, if it cannot be run.
  StudyPoint make(Scenario scenario, std::vector<SweptValue> values = {});
  /// The same, but the point has the slottings of `base`, which must outlive it. Its floor holds at least
  /// `racks` racks.
  StudyPoint make_on_slottings_of(const StudyPoint& base, Scenario scenario, std::vector<SweptValue> values,
                                  std::size_t racks = 0);

  /// Returns the scenario with any setting that its files decide.
  Scenario settled(Scenario scenario);
  const Inputs& inputs_of(const Scenario& scenario);
  /// Hands over the orders of a point without a copy. No point may be used afterwards.
  OrderBook take_book(const StudyPoint& point) &&;
  /// Returns the run digests of the points that make() has made, in turn.
  const std::vector<std::string>& digests() const { return digests_; }

 private:
  struct ReadInputs {
    std::shared_ptr<Inputs> inputs;
    /// These are digests of the content, and of the settings that it was read by.
    std::string digest;
    std::string source;
  };

  bool reads_slotting(const Scenario& scenario) const {
    return !request_.given_slotting.empty() || !scenario.slotting.file_to_read().empty();
  }
  const ReadInputs& read(const Scenario& scenario, const nlohmann::ordered_json& settings);
  /// Returns what was read, with the scenario's load and days of cover. The digest leaves out the load.
  const ReadInputs& prepared(const Scenario& scenario, const nlohmann::ordered_json& settings);
  StudyPoint completed(StudyPoint point, std::size_t racks);
  void complete(StudyPoint& point, std::size_t racks);
  void find_floor(StudyPoint& point, const nlohmann::ordered_json& settings, std::size_t racks);

  const Registry& registry_;
  RunRequest request_;
  std::vector<std::string> digests_;
  std::map<std::string, ReadInputs> inputs_;
  std::map<std::string, ReadInputs> prepared_;
  std::map<std::string, std::shared_ptr<const SharedFloor>> floors_;
};

/// Makes the point of a scenario as it stands. The caller is told how the orders were read as soon as they
/// are, since that may explain a refusal.
StudyPoint only_point(const Scenario& scenario, PointMaker& maker, const CallOptions& options);

}  // namespace fishbone
