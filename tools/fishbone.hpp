#pragma once

// The one header that a program needs. Link the CMake target Fishbone::fishbone.
//
//   Scenario scenario = load_scenario("site.yaml");
//   scenario.simulation.fleet.agvs = 16;
//   const RunResult run = run_scenario(scenario);  // or run_study(scenario)
//   write_results(run, "out/site");
//
// To offer your own policies and methods on the whole command line, add them to a Registry and pass it to
// run_command_line(). docs/library.md is the guide.
#include "tools/cli/command_line.hpp"
#include "tools/experiment/run.hpp"
#include "tools/experiment/study.hpp"
#include "tools/output/output.hpp"
#include "tools/report/report.hpp"
