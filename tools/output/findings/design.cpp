#include "tools/output/findings/design.hpp"

#include <algorithm>

#include "tools/formats/scenario/keys.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

using enum Weight;
using Basis = DesignOption::Basis;

void explain_the_choice(const DesignChoice& choice, Findings& findings) {
  std::vector<std::string> parts;
  for (const auto& [basis, words] :
       {std::pair(Basis::kBound, "by the least that it could cost"),
        std::pair(Basis::kForecast, "by the forecast"), std::pair(Basis::kReplays, "by a few replays"),
        std::pair(Basis::kSearch, "by a whole search")}) {
    const auto count = std::ranges::count_if(choice.others, [&, wanted = basis](const DesignOption& each) {
      return each.basis == wanted && !each.changes.empty();
    });
    if (count > 0) parts.push_back(fmt::format("{} {}", counted(count), words));
  }
  findings.add({"design_choice", kReason},
               "It was chosen from {}, and met the target again on fresh seeds.{}",
               counted(choice.combinations, "design"),
               parts.empty() ? "" : fmt::format(" The others were judged so: {}.", listed(parts)));
  if (!choice.indifferent_keys.empty()) {
    findings.add({"no_difference", kReason},
                 "The other values of {} that were tried would cost the same, to within 1%.",
                 listed(choice.indifferent_keys));
  }
  if (std::ranges::any_of(choice.others,
                          [](const DesignOption& each) { return each.extra_cost.value_or(0) < 0; })) {
    findings.add(
        {"untested_design", kCaution},
        "A design that looked cheaper in a few replays had no whole search. Narrow study.choose to the "
        "best few, and set study.capacity.exhaustive to true.");
  }
}

/// Returns the key under study.capacity that should price a choice and is 0, "" if nothing can price it, and
/// nothing if it is priced or truly free.
std::optional<std::string> missing_price(const std::string& key, const CapacitySettings& costs) {
  const auto unless = [](double cost, const char* name) {
    return cost > 0 ? std::nullopt : std::optional<std::string>(name);
  };
  if (key == "control.open_orders") return unless(costs.open_order_cost, "open_order_cost");
  if (key == "layout.refill_stations") return unless(costs.refill_station_cost, "refill_station_cost");
  if (key == "battery.chargers") return unless(costs.charger_cost, "charger_cost");
  if (key == "racks.count" || key == "stock.days_of_cover") return unless(costs.rack_cost, "rack_cost");
  if (key == "layout" || is_within(key, "layout")) return unless(costs.area_cost_m2, "area_cost_m2");
  if (is_within(key, "control") || is_within(key, "slotting")) return std::nullopt;
  return "";
}

void note_free_choices(const StudySettings& study, Findings& findings) {
  std::vector<std::string> parts;
  std::vector<std::string> unpriced;
  for (const SweepAxis& axis : study.choose) {
    const std::optional<std::string> price = missing_price(axis.key, study.capacity);
    if (!price || axis.values.size() < 2) continue;
    parts.push_back(axis.key);
    if (!price->empty() && std::ranges::count(unpriced, *price) == 0) unpriced.push_back(*price);
  }
  if (parts.empty()) return;
  findings.add(
      {"free_choice", kCaution},
      "Every value of {} is taken to cost the same in itself, which favours the largest or the best.{}",
      listed(parts), unpriced.empty() ? "" : fmt::format(" Give {} under study.capacity.", listed(unpriced)));
}

}  // namespace

void explain_design(const StudyResult& study, Findings& findings) {
  if (!study.design || !study.design->choice) return;
  if (study.answers.at(study.design->answer).met) explain_the_choice(*study.design->choice, findings);
  note_free_choices(study.scenario.study, findings);
}

}  // namespace fishbone
