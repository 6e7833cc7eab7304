#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/experiment/options.hpp"
#include "tools/experiment/run/inputs.hpp"
#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// One scenario of a study, checked and ready to run.
struct StudyPoint {
  Scenario scenario;
  std::vector<SweptValue> values;
  std::shared_ptr<const Inputs> inputs;
  std::shared_ptr<const Floor> floor;
  /// Digests of all that a slotting depends on beside its method, and a run beside its method and number: the
  /// settings, the content of the input files and the program itself.
  std::string slotting_digest;
  std::string run_digest;
};

/// Makes points, and reads each set of orders and builds each floor only once.
class PointMaker {
 public:
  /// `registry` must outlive this.
  explicit PointMaker(const Registry& registry);

  /// Throws InputError, naming the point, if it cannot be run.
  StudyPoint make(Scenario scenario, std::vector<SweptValue> values);

  const Inputs& inputs_of(const Scenario& scenario) { return *read(scenario).inputs; }
  /// Digests of the settings and files of the points made so far, in turn and whatever the program.
  const std::vector<std::string>& contents() const { return contents_; }

 private:
  struct ReadInputs {
    std::shared_ptr<const Inputs> inputs;
    std::string digest;
  };

  const ReadInputs& read(const Scenario& scenario);
  void complete(StudyPoint& point);

  const Registry& registry_;
  std::string program_digest_;
  std::vector<std::string> contents_;
  std::map<std::string, ReadInputs> inputs_;
  std::map<std::string, std::shared_ptr<const Floor>> floors_;
};

}  // namespace fishbone
