#pragma once

#include <span>
#include <string>
#include <vector>

#include "tools/experiment/run.hpp"
#include "tools/experiment/study_result.hpp"
#include "tools/output/wording.hpp"

// The tables that follow the decision, on the terminal and on the page.
namespace fishbone {

inline constexpr const char* kRateHeading = "orders/working h";

/// This ends the title of a table with intervals.
inline constexpr const char* kIntervalKey = " (± 95% interval; n.s. may be chance)";

std::vector<TextTable> tables_of(const RunResult& run);
std::vector<TextTable> tables_of(const StudyResult& study);

/// `under` names the method, and any swept point, that the what-ifs were tried with.
TextTable what_ifs_table(std::span<const WhatIfResult> trials, const std::string& under);

/// Returns the chosen design, its costs and its runners-up. The study must have `choose`.
std::vector<TextTable> design_tables(const StudyResult& study);

}  // namespace fishbone
