#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>

#include "optimizer/method_registry.hpp"
#include "sim/control/policy_registry.hpp"
#include "tools/formats/input_report.hpp"

namespace fishbone {

/// The policies and slotting methods that a scenario may name. It starts with the built-in ones.
struct Registry {
  PolicyRegistry policies = PolicyRegistry::built_in();
  MethodRegistry methods = MethodRegistry::built_in();
  /// A study reuses stored results only if they came from the same program file with the same revision. Put
  /// here whatever else your policies and methods depend on, such as a parameter that is read at run time.
  std::string revision;
};

/// Returns the number of cores that this process may keep busy. Those that it may run on are cut down to its
/// control group's CPU quota, and to one for each 256 MiB of that group's limit on memory.
int available_cores();

/// Returns the limit on memory that a container or a batch job sets through a control group, if there is one.
std::optional<std::size_t> memory_limit_bytes();

/// Says how a call is to do its work. Only the registry can change a result.
struct CallOptions {
  Registry registry;
  /// The call uses at most this many processes or threads at once.
  int jobs = available_cores();
  /// If set, this is told once how the orders were read, before the long work starts.
  std::function<void(const InputReport&)> on_input;
  /// If set, this is told now and then which stage is under way, and which share of it, from 0 to 1, is done.
  /// It is called on the caller's thread, unless a method of your own reports from another.
  std::function<void(const std::string& stage, double share)> on_progress;
  /// Once a stop is requested, from any thread, the call ends its workers and throws Cancelled. A replay
  /// stops within a fraction of a second, and a slotting method when it next reports its progress.
  std::stop_token stop;
  /// If set, this is told in a sentence when the call has to wait for another program that uses its output
  /// folder.
  std::function<void(const std::string&)> on_wait;
};

}  // namespace fishbone
