#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/run/inputs.hpp"

namespace fishbone {

/// A swept key with its value at one point, as the user wrote it.
struct SweptValue {
  std::string key;
  std::string text;
};

/// "fleet.agvs=8, layout.stations=2"
std::string describe_values(const std::vector<SweptValue>& values);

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
  PointMaker();

  /// Throws InputError, naming the point, if it cannot be run.
  StudyPoint make(Scenario scenario, std::vector<SweptValue> values);

  const Inputs& inputs_of(const Scenario& scenario) { return *read(scenario).inputs; }

 private:
  struct ReadInputs {
    std::shared_ptr<const Inputs> inputs;
    std::string digest;
  };

  const ReadInputs& read(const Scenario& scenario);
  void complete(StudyPoint& point);

  std::string program_digest_;
  std::map<std::string, ReadInputs> inputs_;
  std::map<std::string, std::shared_ptr<const Floor>> floors_;
};

}  // namespace fishbone
