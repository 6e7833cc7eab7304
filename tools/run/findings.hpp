#pragma once

#include <string>
#include <vector>

#include "tools/run/comparison.hpp"

// What the figures say, and what they do not, in plain sentences.
namespace fishbone {

inline constexpr const char* kNoHoldoutNote =
    "Nothing is held out: the slottings are judged on the very orders they were fitted to, as in the paper, "
    "so "
    "savings on future orders will be smaller, perhaps nil.";
inline constexpr const char* kOneReplicationNote =
    "One replication gives no interval, so it cannot tell a difference in throughput from chance; raise "
    "`replications`.";

/// Each of these adds only what `notes` does not have yet.
void note_once(const std::string& note, std::vector<std::string>& notes);
void note_settings(const Scenario& scenario, std::vector<std::string>& notes);
void note_warnings(Runs runs, std::vector<std::string>& notes);

/// What to bear in mind beside the figures.
std::vector<std::string> notes_on(const Comparison& comparison, const Scenario& scenario);

/// How `method` compares with `baseline`, and whether that is significant.
std::vector<std::string> findings_on(const MethodResult& method, const MethodResult& baseline,
                                     const LoadSettings& load);

}  // namespace fishbone
