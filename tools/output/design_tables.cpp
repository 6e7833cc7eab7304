#include <fmt/format.h>

#include "tools/output/findings/site.hpp"
#include "tools/output/tables.hpp"

namespace fishbone {
namespace {

TextTable site_table(const DesignChoice& choice, const CapacityAnswer& answer, const SiteSize& site) {
  TextTable table("The design", {"choice", "value"}, 2);
  for (const SweptValue& value : choice.values) table.add({value.key, value.text});
  table.add({"slotting", answer.method});
  table.add({"AGVs", counted(answer.chosen.agvs)});
  table.add({"stations", counted(answer.chosen.stations)});
  if (site.chargers > 0) table.add({"chargers", counted(site.chargers)});
  return table;
}

TextTable cost_table(const CostParts& parts) {
  TextTable table("What it costs", {"part", "cost", "share"});
  for (const auto& [name, cost] : named_costs(parts))
    table.add({name, cost_in_words(cost), as_percent(cost / parts.total())});
  table.add({"all", cost_in_words(parts.total()), ""});
  return table;
}

std::string change_in_words(const DesignOption& option, const CapacityAnswer& answer) {
  std::vector<SweptValue> changes = option.changes;
  if (!option.method.empty() && option.method != answer.method)
    changes.push_back({"slotting", option.method});
  return describe_values(changes);
}

/// It has every change of one choice, and the cheapest few of the others.
TextTable runners_up_table(const DesignChoice& choice, const CapacityAnswer& answer) {
  constexpr std::size_t kCheapestShown = 4;
  TextTable table("What the runners-up would cost more; \"about\" and \"over\" are estimates",
                  {"change", "more", "share"});
  for (std::size_t place = 0; place < choice.others.size(); ++place) {
    const DesignOption& option = choice.others[place];
    if (!option.is_neighbour && (place >= kCheapestShown || option.costs_even_more)) continue;
    const std::string change = change_in_words(option, answer);
    if (!option.extra_cost) {
      table.add({change, "not met", ""});
      continue;
    }
    const char* estimate = option.costs_even_more ? "over " : "about ";
    table.add({change,
               (option.basis == DesignOption::Basis::kSearch ? "" : estimate) + grouped(*option.extra_cost),
               answer.cost > 0 ? as_percent(*option.extra_cost / answer.cost) : "-"});
  }
  return table;
}

}  // namespace

std::vector<TextTable> design_tables(const StudyResult& study) {
  const DesignChoice& choice = study.design.value().choice.value();
  const CapacityAnswer& answer = study.answers.at(study.design->answer);
  std::vector<TextTable> tables{site_table(choice, answer, study.entry_of(answer).site),
                                cost_table(answer.cost_parts)};
  if (!choice.others.empty()) tables.push_back(runners_up_table(choice, answer));
  return tables;
}

}  // namespace fishbone
