#include "tools/analysis/days.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fishbone {
namespace {

constexpr double kShareWithinCycleTime = 0.95;
constexpr std::size_t kCurveSteps = 96;

void add_curves(DayOutcome& day, std::span<const std::size_t> its_orders, const DayRule& rule,
                std::span<const OrderRecord> records, RunClock clock) {
  const Seconds from = records[its_orders.front()].released.value();
  Seconds until = from + Seconds(1);
  for (const std::size_t index : its_orders) until = std::max(until, rule.deadlines[index].due.value());
  day.curves_from = clock.on_calendar(from);
  day.curves_until = clock.on_calendar(until);
  day.arrived.resize(kCurveSteps + 1);
  day.done.resize(kCurveSteps + 1);
  const auto count = [&](std::vector<std::uint32_t>& curve, std::optional<Seconds> time) {
    if (time && *time <= until)
      ++curve.at(static_cast<std::size_t>(std::ceil((*time - from) / (until - from) * kCurveSteps)));
  };
  for (const std::size_t index : its_orders) {
    count(day.arrived, records[index].released);
    count(day.done, records[index].done);
  }
  for (std::vector<std::uint32_t>* curve : {&day.arrived, &day.done})
    std::partial_sum(curve->begin(), curve->end(), curve->begin());
}

std::vector<DayOutcome> judge_by(const DayRule& rule, std::span<const OrderRecord> records,
                                 std::span<const Order> orders, RunClock clock) {
  std::map<Day, std::vector<std::size_t>> by_day;
  for (std::size_t index = 0; index < records.size(); ++index) {
    if (records[index].released && rule.deadlines[index].due)
      by_day[rule.deadlines[index].day].push_back(index);
  }
  std::vector<DayOutcome> days;
  for (const auto& [day, its_orders] : by_day) {
    DayOutcome& outcome = days.emplace_back(DayOutcome{day, rule.day_length * day.number, its_orders.size()});
    std::vector<double> slack_s;
    for (const std::size_t index : its_orders) {
      const Deadline& deadline = rule.deadlines[index];
      if (!orders.empty()) outcome.lines += orders[index].lines.size();
      if (!deadline.is_judged()) continue;
      const double slack = (*deadline.due - records[index].done.value_or(kNever)).count();
      const bool is_on_time = records[index].is_done_by(*deadline.due);
      outcome.on_time += is_on_time ? 1 : 0;
      slack_s.push_back(is_on_time ? std::max(slack, 0.0) : slack);
    }
    outcome.judged = slack_s.size();
    outcome.cycle_time = rule.cycle_time;
    std::ranges::sort(slack_s);
    if (const std::size_t spared = rule.late_allowed(outcome.judged); spared < outcome.judged)
      outcome.margin = Seconds(slack_s[spared]);
    add_curves(outcome, its_orders, rule, records, clock);
  }
  return days;
}

}  // namespace

std::vector<DayRule> rules_of(const DayPromise& promise, std::span<const OrderRecord> orders,
                              RunClock clock) {
  std::vector<DayRule> rules;
  if (promise.on_time) {
    DayRule& rule = rules.emplace_back(DayRule{*promise.on_time});
    for (const OrderRecord& order : orders) rule.deadlines.push_back(order.deadline);
  }
  if (promise.cycle_time) {
    DayRule& rule =
        rules.emplace_back(DayRule{kShareWithinCycleTime, {}, promise.day_length, promise.cycle_time});
    for (const OrderRecord& order : orders) {
      Deadline& deadline = rule.deadlines.emplace_back();
      if (!order.released) continue;
      deadline.due = *order.released + *promise.cycle_time;
      // A speed-up may leave an order of midnight a rounding error short of it.
      deadline.day = {static_cast<int>(
          std::floor((clock.on_calendar(*order.released) + Seconds(1e-4)) / promise.day_length))};
    }
  }
  return rules;
}

void keep_worst(WorstDays& worst, std::span<const DayOutcome> outcomes) {
  for (const DayOutcome& outcome : outcomes) {
    const auto [known, is_new] = worst.try_emplace(outcome.day, outcome);
    if (!is_new && outcome.is_worse_than(known->second)) known->second = outcome;
  }
}

DayCount count_of(const WorstDays& days) {
  DayCount count;
  for (const auto& [day, outcome] : days) count += {1, outcome.is_met() ? 1U : 0U};
  return count;
}

std::vector<DayOutcome> judge_days(const DayPromise& promise, std::span<const OrderRecord> records,
                                   std::span<const Order> orders, RunClock clock) {
  WorstDays worst;
  for (const DayRule& rule : rules_of(promise, records, clock))
    keep_worst(worst, judge_by(rule, records, orders, clock));
  std::vector<DayOutcome> days;
  days.reserve(worst.size());
  for (auto& [day, outcome] : worst) days.push_back(std::move(outcome));
  return days;
}

DayCount count_days(std::span<const OrderRecord> orders, Seconds first, Seconds day, std::size_t count,
                    Seconds cycle_time) {
  DayCount days;
  for (const DayOutcome& outcome :
       judge_days({.cycle_time = cycle_time, .day_length = day}, orders, {}, {-first})) {
    if (outcome.day.number >= 0 && std::cmp_less(outcome.day.number, count))
      days += {1, outcome.is_met() ? 1U : 0U};
  }
  return days;
}

}  // namespace fishbone
