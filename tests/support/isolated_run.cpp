#include "tests/support/isolated_run.hpp"

#include <fmt/format.h>

#include <sstream>

#include "tests/support/trace_checker.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kMeasuresMark = "measures";

std::string measures_text(const ReplicationResult& result) {
  std::string text = fmt::format("{} {:d}", kMeasuresMark, result.overloaded);
  for (const auto& [name, value] : result.measures) {
    if (value) text += fmt::format(" {} {}", name, *value);
  }
  return text;
}

ReplicationResult measures_from(const std::string& text) {
  if (!text.starts_with(kMeasuresMark)) throw std::runtime_error(text);
  std::istringstream words(text.substr(kMeasuresMark.size()));
  ReplicationResult result;
  words >> result.overloaded;
  std::string name;
  for (double value = 0; words >> name >> value;) result.measures.push_back({name, value});
  return result;
}

}  // namespace

std::string in_child_process(const std::function<std::string()>& job) {
  const auto answer = [&](const Progress& /*progress*/) -> std::string {
    try {
      return job();
    } catch (const std::exception& failure) {
      return failure.what();
    }
  };
  const WorkerJob worker{"the test's run", answer};
  return run_in_workers({&worker, 1}, 1).front();
}

ReplicationResult measure(const World& world, std::uint64_t number) {
  return measures_from(in_child_process([&] { return measures_text(simulate(world.replication(number))); }));
}

ReplicationResult measure_and_check(const World& world) {
  return measures_from(in_child_process([&] {
    TraceRecorder trace;
    const ReplicationResult result = simulate(world.replication(), &trace);
    const std::string fault = find_fault(world, trace.rows, result);
    return fault.empty() ? measures_text(result) : fault;
  }));
}

}  // namespace fishbone
