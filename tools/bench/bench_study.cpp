// Times a study on one worker and on two, in turns, and checks that both write the same study.csv.
// Usage: bench_study [SCENARIO]. It needs two idle cores.

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "tools/run/files.hpp"
#include "tools/study/study.hpp"
#include "tools/study/study_files.hpp"

namespace fishbone {
namespace {

struct TimedStudy {
  Seconds wall{};
  std::string csv;
};

/// From reading the scenario to writing study.csv, with an empty store.
TimedStudy time_study(const std::filesystem::path& file, int workers) {
  std::string folder = std::filesystem::temp_directory_path() / "bench_study_XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) throw std::runtime_error("cannot make " + folder);
  const auto start = std::chrono::steady_clock::now();
  const Scenario scenario = load_scenario(file);
  Study study(scenario, {});
  Laboratory lab(Store(folder), workers);
  save_study(folder, study.finish(lab, [](const std::string&) { return Progress(); }), scenario,
             study.input());
  TimedStudy timed{std::chrono::steady_clock::now() - start, saved_text(folder + "/study.csv").value()};
  std::filesystem::remove_all(folder);
  return timed;
}

void compare_worker_counts(const std::filesystem::path& file) {
  constexpr int kRounds = 3;
  std::vector<double> ratios;
  for (int round = 0; round < kRounds; ++round) {
    const TimedStudy one = time_study(file, 1);
    const TimedStudy two = time_study(file, 2);
    if (one.csv != two.csv) throw std::runtime_error("one and two workers wrote different files");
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
