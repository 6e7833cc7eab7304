#include "tools/output/findings/site.hpp"

#include <fmt/ranges.h>

#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

using enum Weight;

void split_cost(const CostParts& parts, Findings& findings) {
  if (parts.total() == parts.agvs + parts.stations) return;
  std::vector<std::string> texts;
  for (const auto& [name, cost] : named_costs(parts))
    texts.push_back(fmt::format("{} for {}", cost_in_words(cost), name));
  findings.add({"cost_parts", kReason}, "It costs {}: {}.", cost_in_words(parts.total()), listed(texts));
}

std::string alternative_in_words(const Alternative& other) {
  return fmt::format("{} and {} on {} m²",
                     other.agvs
                         ? counted(*other.agvs, "AGV")
                         : fmt::format("over {} or more stations,", counted(other.most_agvs_tried, "AGV")),
                     counted(other.racks, "rack"), grouped(other.area_m2));
}

void explain_alternatives(const CapacityAnswer& answer, Findings& findings) {
  using enum Alternative::Kind;
  std::vector<std::string> shares;
  std::vector<std::string> by_bins;
  const Alternative* without_cover = nullptr;
  for (const Alternative& other : answer.alternatives) {
    if (other.kind == kNoRefills || other.kind == kNoBatteries) {
      const int more = answer.chosen.agvs - other.agvs.value();
      shares.push_back(fmt::format("{} {}", other.kind == kNoRefills ? "refills cost" : "charging costs",
                                   more == 0 ? "no AGV" : "about " + counted(more, "AGV")));
    } else if (other.kind == kOneBinASku) {
      without_cover = &other;
    } else {
      by_bins.push_back(fmt::format("With {} a rack, each as large as now, it would take {}.",
                                    counted(other.bins_a_rack, "bin"), alternative_in_words(other)));
    }
  }
  if (!shares.empty()) findings.add({"cost_in_agvs", kReason}, "At these stations, {}.", listed(shares));
  if (without_cover != nullptr) {
    findings.add({"cost_of_stock", kReason},
                 "One bin for each SKU, in place of the days of cover, would take {}.",
                 alternative_in_words(*without_cover));
  }
  if (!by_bins.empty()) findings.add({"other_bins", kReason}, "{}", fmt::join(by_bins, " "));
}

}  // namespace

std::vector<std::pair<std::string, double>> named_costs(const CostParts& parts) {
  std::vector<std::pair<std::string, double>> costs{{"AGVs", parts.agvs},
                                                    {"stations", parts.stations},
                                                    {"refill stations", parts.refill_stations},
                                                    {"chargers", parts.chargers},
                                                    {"racks", parts.racks},
                                                    {"places for open orders", parts.open_orders},
                                                    {"the floor", parts.area}};
  std::erase_if(costs, [](const auto& each) { return each.second == 0; });
  return costs;
}

void describe_site_size(const SiteSize& site, const Scenario& scenario, Findings& findings,
                        std::string_view method) {
  findings.add({"site", kReason}, "{} site has {}{} on {} m². SKUs fill {} of the bins{}.",
               method.empty() ? "The" : fmt::format("Under {} the", method), counted(site.racks, "rack"),
               site.chargers > 0 ? " and " + counted(site.chargers, "charger") : "", grouped(site.area_m2),
               as_percent(site.filled_share()),
               site.stock_share && site.skus_short_of_cover == 0
                   ? fmt::format(", and {0:g} {1} of cover {2} of their room",
                                 scenario.simulation.stock.days_of_cover.value(),
                                 scenario.simulation.stock.days_of_cover == 1 ? "day" : "days",
                                 as_percent(*site.stock_share))
                   : "");
  if (site.skus_short_of_cover > 0) {
    findings.add(
        {"short_of_cover", kCaution},
        "The bins that a file gives hold only {} of the units of stock.days_of_cover, as {} too few.",
        as_percent(site.cover_held),
        counted(site.skus_short_of_cover, "SKU") + (site.skus_short_of_cover == 1 ? " has" : " have"));
  }
}

void explain_site(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  describe_site_size(study.entry_of(answer).site, study.points[answer.point].scenario, findings);
  // A design has a table of its costs.
  if (answer.met && study.scenario.study.choose.empty()) split_cost(answer.cost_parts, findings);
  explain_alternatives(answer, findings);
}

}  // namespace fishbone
