#include "optimizer/method_registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <mutex>

#include "optimizer/racks/feasibility.hpp"
#include "optimizer/racks/lots.hpp"
#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

/// Every name that a Method has stood for, at the Method's value. A deque never moves what it holds.
struct MethodNames {
  MethodNames() {
    for (const BuiltInMethod& method : kBuiltInMethods) names.emplace_back(method.name);
  }

  std::mutex guard;
  std::deque<std::string> names;
};

MethodNames& method_names() {
  static MethodNames known;
  return known;
}

}  // namespace

bool is_method_name(std::string_view name) {
  constexpr std::size_t kLongest = 64;
  return !name.empty() && name.size() <= kLongest && name.front() >= 'a' &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string_view::npos &&
         name != kGivenMethod && name != kCurrentMethod && name != kReslottedMethod;
}

Method method_named(std::string_view name) {
  if (!is_method_name(name)) {
    throw std::invalid_argument(fmt::format(
        "\"{}\" cannot name a slotting method; use lower-case letters, digits and _, and not {}, {} or {}",
        name, kGivenMethod, kCurrentMethod, kReslottedMethod));
  }
  auto& [guard, names] = method_names();
  const std::scoped_lock lock(guard);
  const auto index = std::ranges::find(names, name) - names.begin();
  if (index == std::ssize(names)) names.emplace_back(name);
  return static_cast<Method>(index);
}

std::string_view method_name(Method method) {
  auto& [guard, names] = method_names();
  const std::scoped_lock lock(guard);
  return names.at(static_cast<std::size_t>(method));
}

bool may_read_objective(Method method) {
  const auto index = static_cast<std::size_t>(method);
  return index >= kBuiltInMethods.size() || kBuiltInMethods[index].reads_objective;
}

MethodRegistry MethodRegistry::built_in() {
  MethodRegistry registry;
  for (const BuiltInMethod& method : kBuiltInMethods) registry.add(method.name, method.function);
  return registry;
}

void MethodRegistry::add(std::string_view name, SlottingMethod method) {
  methods_[method_named(name)] = std::move(method);
}

std::vector<std::string> MethodRegistry::names() const {
  std::vector<std::string> names;
  names.reserve(methods_.size());
  for (const auto& [method, function] : methods_) names.emplace_back(method_name(method));
  return names;
}

Optimized MethodRegistry::optimize(Method method, const SlottingTask& task) const {
  if (!methods_.contains(method))
    throw SettingError("slotting.methods", fmt::format("there is no method \"{}\"", method_name(method)));
  if (has_further_bins(task.problem.catalogue)) {
    const Lots lots(task.problem);
    Optimized result =
        optimize(method, {lots.problem(), task.settings, task.seed, task.threads, task.progress});
    result.slotting = lots.of_skus(std::move(result.slotting));
    return result;
  }
  Optimized result = methods_.at(method)(task);
  if (const std::optional<std::string> fault = find_broken_rule(result.slotting, task.problem)) {
    throw std::runtime_error(
        fmt::format("the slotting of {} cannot be used: {}", method_name(method), *fault));
  }
  if (task.progress) task.progress(1);
  return result;
}

}  // namespace fishbone
