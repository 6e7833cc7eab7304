#pragma once

#include "tools/experiment/study_result.hpp"
#include "tools/output/findings/finding.hpp"

namespace fishbone {

/// Says what the site has beside AGVs and stations.
void describe_site_size(const SiteSize& site, const Scenario& scenario, Findings& findings,
                        std::string_view method = "");

/// Says what the answer's cost is made of, and what other assumptions about its stock, racks and batteries
/// would change.
void explain_site(const CapacityAnswer& answer, const StudyResult& study, Findings& findings);

/// Returns the parts that cost anything.
std::vector<std::pair<std::string, double>> named_costs(const CostParts& parts);

}  // namespace fishbone
