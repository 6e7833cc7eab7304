#pragma once

#include "tools/output/findings/findings.hpp"

// What is said of targets that are judged day by day, and of orders that are late.
namespace fishbone {

/// Returns a text such as "get 98% of each day's orders out on time on every day".
std::string promise_in_words(const CapacitySettings& target, const LoadSettings& load);
/// Returns a clause on how a candidate's days went, such as "on 2024-03-01 only 91.0% of the orders are on
/// time".
std::string days_in_words(const StudyEntry& entry, bool has_dates);

/// Says how the worst day went, which orders are out of reach, and what allowing some bad days would save.
void explain_file_days(const CapacityAnswer& answer, const StudyResult& study, Findings& findings);
/// Says how the days of an answer were simulated, and what they cannot show.
void note_days(const CapacityAnswer& answer, const Scenario& scenario, Findings& findings);

/// Returns a clause on the orders that a replay leaves late or overnight, which is empty if there are none.
std::string lateness_in_words(const Performance& performance);
/// Names the worst day of a method's replay, and the orders that are out of reach.
void explain_lateness(const MethodResult& method, const RunResult& run, Findings& findings);

}  // namespace fishbone
