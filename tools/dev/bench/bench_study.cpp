// Times a study on one worker and on two, in turns, and checks that both give the same summary.
// Usage: bench_study [SCENARIO]. It needs two idle cores.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "tools/output/output.hpp"

namespace fishbone {
namespace {

struct TimedStudy {
  Seconds wall{};
  std::string summary;
};

/// From reading the scenario to the summary, with no store.
TimedStudy time_study(const std::filesystem::path& file, int workers) {
  const auto start = std::chrono::steady_clock::now();
  std::string summary = summary_json(run_study(load_scenario(file), {.jobs = workers}));
  return {std::chrono::steady_clock::now() - start, std::move(summary)};
}

void compare_worker_counts(const std::filesystem::path& file) {
  constexpr int kRounds = 3;
  std::vector<double> ratios;
  for (int round = 0; round < kRounds; ++round) {
    const TimedStudy one = time_study(file, 1);
    const TimedStudy two = time_study(file, 2);
    if (one.summary != two.summary) throw std::runtime_error("one and two workers gave different results");
    ratios.push_back(one.wall / two.wall);
    fmt::print("one worker {:.1f} s, two workers {:.1f} s\n", one.wall.count(), two.wall.count());
  }
  std::ranges::sort(ratios);
  fmt::print("two workers are {:.2f} times as fast (median of {})\n", ratios[kRounds / 2], kRounds);
}

}  // namespace
}  // namespace fishbone

int main(int argc, char** argv) try {
  fishbone::compare_worker_counts(argc > 1 ? argv[1]
                                           : FISHBONE_SOURCE_DIR "/scenarios/fishbone-or-traditional.yaml");
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
