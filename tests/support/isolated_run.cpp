#include "tests/support/isolated_run.hpp"

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <sstream>

#include "tests/support/trace_checker.hpp"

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
  std::fflush(nullptr);  // or the child could write the same buffered text again
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::runtime_error("no child process could be started");
  std::string text;
  if (child == 0) {
    try {
      text = job();
    } catch (const std::exception& failure) {
      text = failure.what();
    }
    _exit(write(ends[1], text.data(), text.size()) == std::ssize(text) ? 0 : 1);
  }
  close(ends[1]);
  std::array<char, 4096> chunk{};
  for (ssize_t count = 0; (count = read(ends[0], chunk.data(), chunk.size())) > 0;)
    text.append(chunk.data(), count);
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return status == 0 ? text : fmt::format("the child process crashed with status {}", status);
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
