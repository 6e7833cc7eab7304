#include <gmock/gmock.h>
#include <sys/wait.h>
#include <thread>

#include "tests/experiment/small_site.hpp"

namespace fishbone {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// Each test runs in an empty folder, so that it can see whatever is written there.
class Library : public testing::Test {
 protected:
  Library() {
    std::string name = std::filesystem::temp_directory_path() / "fishbone-library-XXXXXX";
    std::filesystem::current_path(mkdtemp(name.data()));
  }
  ~Library() override {
    const std::filesystem::path folder = std::filesystem::current_path();
    std::filesystem::current_path(before_);
    std::filesystem::remove_all(folder);
  }

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
};

MeasureValues first_values(const Performance& performance) {
  return performance.replications.at(0).values;
}

CallOptions with_method(const SlottingMethod& method) {
  CallOptions options;
  options.registry.methods.add("mine", method);
  return options;
}

TEST_F(Library, RunsAndStudiesRepeatInOneProcessAndWriteNothingUntilAsked) {
  const Scenario scenario = small_site({"study.sweep={fleet.agvs: [2, 4]}"});
  const RunResult run = run_scenario(scenario);
  const StudyResult study = run_study(scenario);
  EXPECT_EQ(first_values(run.method("coi").performance)[MeasureId::kOrdersDone], 60);
  EXPECT_TRUE(first_values(run_scenario(scenario).method("coi").performance) ==
              first_values(study.points.at(1).entry("coi")->performance));
  EXPECT_EQ(summary_json(run_study(scenario, {.jobs = 1})), summary_json(study));
  EXPECT_TRUE(std::filesystem::is_empty("."));

  write_results(run, "run", Trace::kOn);
  write_results(study, "study");
  for (const char* file : {"run/report.html", "run/coi/trace.csv", "study/study.csv", "study/report.html"})
    EXPECT_TRUE(std::filesystem::exists(file)) << file;
}

TEST_F(Library, AStudyKeepsWhatTheProgramSetInAScenarioThatHasNoFile) {
  Scenario scenario;
  scenario.orders.generate = {.count = 50, .skus = 40, .lines = {1, 1}};
  scenario.orders.holdout = 0.5;
  scenario.slotting.methods = {Method::kCoi};
  scenario.study.sweep = {{"orders.generate.count", {"20", "40"}}};
  std::vector<double> lines;
  for (const PointResult& point : run_study(scenario).points)
    lines.push_back(*first_values(point.entries.at(0).performance)[MeasureId::kLinesPicked]);
  EXPECT_THAT(lines, ElementsAre(10, 20));
}

TEST_F(Library, AValueThatAProgramSetIsChecked) {
  Scenario scenario = small_site();
  scenario.replications = 0;
  EXPECT_THAT([&] { run_scenario(scenario); }, ThrowsMessage<InputError>(HasSubstr("replications")));
}

TEST_F(Library, ProgressNamesEachStageAndReachesItsEnd) {
  std::map<std::string, double> reached;
  run_scenario(small_site(),
               {.on_progress = [&](const std::string& stage, double share) { reached[stage] = share; }});
  EXPECT_EQ(reached, (std::map<std::string, double>{{"Replaying 4 runs", 1},
                                                    {"Slotting by coi", 1},
                                                    {"Slotting by ts_sc", 1},
                                                    {"Trying more equipment", 1}}));
}

TEST_F(Library, ACancelledCallLeavesNoWorkerAndTheNextCallWorks) {
  const Scenario endless = small_site({"replications=10000", "study.sweep={fleet.agvs: [2, 4]}"});
  for (const bool is_study : {false, true}) {
    for (const char* when : {"Slotting", "Replaying"}) {
      std::stop_source source;
      const auto stop_from_another_thread = [&](const std::string& stage, double share) {
        if (stage.starts_with(when) && share > 0) std::jthread([&] { source.request_stop(); }).join();
      };
      const CallOptions options{.on_progress = stop_from_another_thread, .stop = source.get_token()};
      EXPECT_THROW(is_study ? void(run_study(endless, options)) : void(run_scenario(endless, options)),
                   Cancelled);
      EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
    }
  }
  EXPECT_TRUE(run_scenario(small_site()).was_replayed());
}

TEST_F(Library, AMethodRunsUnderItsOwnNameAndAnUnknownOneIsRefused) {
  const Scenario scenario = small_site({"slotting.methods=[random, mine]"});
  const RunResult run = run_scenario(scenario, with_method(methods::random));
  EXPECT_EQ(run.method("mine").slotted.slotting, run.method("random").slotted.slotting);
  EXPECT_THAT([&] { run_scenario(scenario); },
              ThrowsMessage<InputError>(HasSubstr("--set: slotting.methods: there is no method \"mine\"")));
}

TEST_F(Library, ASlottingThatBreaksARuleIsRefusedByName) {
  using Racks = IdVector<RackId, Rack>;
  const std::map<std::string, std::function<void(Racks&)>> faults{
      {"no rack holds SKU", [](Racks& racks) { racks.pop_back(); }},
      {"two racks stand in slot", [](Racks& racks) { racks.back().slot = racks.front().slot; }},
      {"has no slot on the floor", [](Racks& racks) { racks.back().slot = {}; }},
      {"fills 9 bins and has 8", [](Racks& racks) { racks.front().bins.emplace_back(0); }},
      {"not in the catalogue", [](Racks& racks) { racks.front().bins[0] = SkuId(160); }}};
  for (const auto& fault : faults) {
    const CallOptions options = with_method([&](const SlottingTask& task) {
      Optimized result = methods::coi(task);
      fault.second(result.slotting.racks);
      return result;
    });
    EXPECT_THAT([&] { run_scenario(small_site({"slotting.methods=mine"}), options); },
                ThrowsMessage<RunError>(testing::AllOf(HasSubstr("mine"), HasSubstr(fault.first))));
  }
}

TEST_F(Library, WhateverAMethodOrPolicyThrowsBecomesARunErrorThatNamesTheMethod) {
  struct Failing : RackPolicy {
    std::size_t choose(std::span<const RackOption> /*racks*/) override { throw 1; }
  };
  CallOptions options = with_method([](const SlottingTask&) -> Optimized { throw 1; });
  options.registry.policies.rack.add("failing", [] { return std::make_unique<Failing>(); });
  const auto run_with = [&](const std::vector<std::string>& overrides) {
    return [&options, overrides] { run_scenario(small_site(overrides), options); };
  };
  EXPECT_THAT(run_with({"slotting.methods=mine"}),
              ThrowsMessage<RunError>(HasSubstr("the method mine failed")));
  EXPECT_THAT(run_with({"control={mode: pooled, rack_policy: failing}"}),
              ThrowsMessage<RunError>(HasSubstr("not a std::exception")));
  EXPECT_THAT(run_with({"slotting.methods=tssc"}),
              ThrowsMessage<InputError>(HasSubstr("did you mean ts_sc?")));
}

TEST_F(Library, APathThatAProgramSetIsSavedAsAbsolute) {
  Scenario scenario = small_site();
  scenario.orders.files = {
      std::filesystem::relative(FISHBONE_SOURCE_DIR "/tests/release_0_1/site/orders.csv")};
  EXPECT_TRUE(run_scenario(scenario, {}, {.replay = false}).scenario.orders.files.at(0).is_absolute());
}

TEST_F(Library, StoredWorkIsReusedOnlyUnderTheSameRevision) {
  const Scenario scenario = small_site({"study.sweep={fleet.agvs: [2]}"});
  EXPECT_EQ(run_study(scenario, {}, "out").work.runs_computed, 4);
  EXPECT_EQ(run_study(scenario, {}, "out").work.runs_computed, 0);
  EXPECT_EQ(run_study(scenario, {.registry = {.revision = "weight 2"}}, "out").work.runs_computed, 4);
}

TEST_F(Library, ErrorsMapToTheExitCodes) {
  const auto code_of = [](const std::function<void()>& call) {
    try {
      call();
    } catch (const std::exception& error) {
      return exit_code_of(error);
    }
    return 0;
  };
  const CallOptions failing =
      with_method([](const SlottingTask&) -> Optimized { throw std::logic_error("no"); });
  EXPECT_EQ(code_of([] { run_scenario(small_site({"fleet.agvs=900"})); }), 2);
  EXPECT_EQ(code_of([&] { run_scenario(small_site({"slotting.methods=mine"}), failing); }), 1);
  EXPECT_EQ(code_of([] { throw Cancelled(); }), 130);
  EXPECT_THROW(
      write_starter_scenario(FISHBONE_SOURCE_DIR "/tests/release_0_1/site/orders.csv", "absent/s.yaml"),
      FileError);
}

}  // namespace
}  // namespace fishbone
