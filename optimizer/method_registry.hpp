#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "optimizer/optimize.hpp"

namespace fishbone {

/// What a slotting method is given.
struct SlottingTask {
  const SlottingProblem& problem;
  const SlottingSettings& settings;
  /// The result may depend on the seed, but not on the number of threads.
  std::uint64_t seed = 1;
  int threads = 1;
  /// It may be empty. A method that takes long should call it often, because that is also where a cancelled
  /// run stops, by an exception that the method must let through.
  Progress progress;
};

/// A slotting method puts every SKU on a rack and every rack in a slot of its own. The functions of
/// packing.hpp and coi.hpp do most of that work. No thread may outlive the call.
using SlottingMethod = std::function<Optimized(const SlottingTask&)>;

namespace methods {
#define METHOD(name, ...) Optimized name(const SlottingTask& task);
#include "optimizer/methods.def"
#undef METHOD
}  // namespace methods

struct BuiltInMethod {
  std::string_view name;
  bool reads_objective;
  Optimized (*function)(const SlottingTask&);
};

inline constexpr std::array kBuiltInMethods{
#define METHOD(name, reads_objective) BuiltInMethod{#name, reads_objective, &methods::name},
#include "optimizer/methods.def"
#undef METHOD
};

/// Results use these names for slottings that come from a file, so no method may have them: the file given to
/// `simulate`, the one under `slotting.current`, and that one after re-slotting.
inline constexpr std::string_view kGivenMethod = "given";
inline constexpr std::string_view kCurrentMethod = "current";
inline constexpr std::string_view kReslottedMethod = "reslotted";

/// Returns whether a method may have this name. It names a folder, so it must be a lower-case letter followed
/// by at most 63 lower-case letters, digits and underscores.
bool is_method_name(std::string_view name);

/// Returns the value that stands for `name` in SlottingSettings::methods, whether or not a registry has such
/// a method. It holds within this process only. Throws std::invalid_argument unless is_method_name(name).
Method method_named(std::string_view name);

/// Returns false only for a built-in method that ignores `slotting.objective` and `slotting.effort`.
bool may_read_objective(Method method);

/// The slotting methods that a scenario may name. To add one, start from built_in() and call add().
class MethodRegistry {
 public:
  static MethodRegistry built_in();

  /// Adds a method, or replaces the one of that name. Throws std::invalid_argument unless
  /// is_method_name(name).
  void add(std::string_view name, SlottingMethod method);

  /// Returns the names, those of the built-in methods first.
  std::vector<std::string> names() const;

  /// Runs a method, on lots if any SKU has further bins. Throws SettingError if there is none of that name,
  /// and std::runtime_error, naming the method and the fault, if its slotting breaks a rule of the problem.
  Optimized optimize(Method method, const SlottingTask& task) const;

 private:
  std::map<Method, SlottingMethod> methods_;
};

}  // namespace fishbone
