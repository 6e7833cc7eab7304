#include "tools/output/findings/days.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "tools/output/findings/answers.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

using enum Weight;

std::string day_in_words(const DayOutcome& day, bool has_dates) {
  return (has_dates ? "" : "day ") + date_text(day, has_dates);
}

/// An order may take longer than the cycle time and yet be on time, so the two have their own words.
std::string in_time(const DayOutcome& day) {
  return day.cycle_time ? fmt::format("done within {:g} s", day.cycle_time->count()) : "on time";
}

/// `lead_in` opens the sentence, and ends before the word "day".
void name_worst_day(const char* lead_in, const DayOutcome& day, bool has_dates, Findings& findings) {
  const std::size_t late = day.judged - day.on_time;
  if (day.judged == 0) return;
  const char* const too_late = day.cycle_time ? "too slow" : "late";
  const std::string outcome =
      late == 0
          ? fmt::format("none is {}, and there {} to spare", too_late,
                        day.margin < Seconds(120)
                            ? "is little"
                            : fmt::format("are {} minutes", grouped(std::floor(day.margin.count() / 60))))
          : fmt::format("{} {} {}, and {}{} are {}", counted(late), late == 1 ? "is" : "are", too_late,
                        share_on_time(day.share().value()),
                        day.judged < day.orders ? " of those within reach" : "", in_time(day));
  findings.add({"worst_day", kReason}, "{} day is {}, with {} and {}: {}.", lead_in,
               day_in_words(day, has_dates), counted(day.orders, "order"), counted(day.lines, "line"),
               outcome);
}

void name_out_of_reach(const std::vector<std::string>& names, Findings& findings) {
  if (names.empty()) return;
  findings.add({"out_of_reach", kCaution},
               "Out of reach of any fleet, and so counted apart, {} {}: {}. Such an order is overdue when it "
               "arrives, or picking alone takes over half of its time.",
               names.size() == 1 ? "is" : "are", counted(names.size(), "order"), some_names(names));
}

}  // namespace

std::string promise_in_words(const CapacitySettings& target, const LoadSettings& load) {
  const std::string orders = target.orders_per_hour
                                 ? fmt::format("{:g} orders a {} hour", *target.orders_per_hour,
                                               load.within_shifts ? "working" : "clock")
                                 : "each day's orders";
  std::vector<std::string> parts;
  if (target.on_time)
    parts.push_back(fmt::format("get {:g}% of {} out on time", 100 * *target.on_time, orders));
  if (target.cycle_time_p95_s)
    parts.push_back(fmt::format("do 95% of {} within {:g} s", target.on_time ? "them" : orders,
                                *target.cycle_time_p95_s));
  const double days =
      load.arrivals == Arrivals::kTimestamps || target.days_met < 1 ? target.days_met : kShareForEveryDay;
  return fmt::format("{} on {}", fmt::join(parts, " and "),
                     days == 1 ? "every day" : fmt::format("{:g}% of days", 100 * days));
}

std::string days_in_words(const StudyEntry& entry, bool has_dates) {
  const DayCount days = entry.days.value();
  if (!entry.worst_day || entry.worst_day->is_met())
    return fmt::format("the promise is kept on {} of {}", counted(days.met),
                       counted(days.simulated, "simulated day"));
  return fmt::format("only {} of the orders of {} are {}", share_on_time(entry.worst_day->share().value()),
                     day_in_words(*entry.worst_day, has_dates), in_time(*entry.worst_day));
}

void explain_file_days(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const FileDaysResult& file = answer.file.value();
  name_worst_day("The worst", study.entry_of(answer).worst_day.value(), file.has_dates, findings);
  constexpr FindingKind kLenient{"one_bad_day_in_twenty", kReason};
  constexpr std::size_t kDaysForOneBad = 20;
  if (!file.lenient) {
    if (file.days.size() < kDaysForOneBad && study.scenario.study.capacity.days_met > kLenientDaysMet)
      findings.add(kLenient, "With only {}, allowing one bad day in twenty changes nothing.",
                   counted(file.days.size(), "day"));
  } else if (answer.met && file.lenient_cost >= answer.cost) {
    findings.add(kLenient, "Allowing one bad day in twenty would save nothing.");
  } else {
    findings.add(
        kLenient, "Allowing one bad day in twenty, {} would do{}.", candidate_in_words(*file.lenient),
        answer.met
            ? fmt::format(", which saves {} of the cost", as_percent(1 - file.lenient_cost / answer.cost))
            : "");
  }
  name_out_of_reach(file.out_of_reach, findings);
}

void note_days(const CapacityAnswer& answer, const Scenario& scenario, Findings& findings) {
  const LoadSettings& load = scenario.simulation.load;
  findings.add({"days", kMethod},
               "The target is judged on successive days of {:g} hours, each starting with what the day "
               "before left undone.{}",
               Hours(answer.day.value()).count(),
               load.duration_s ? " They are not cut off by load.duration_s." : "");
  if (!answer.file) {
    if (scenario.study.capacity.days_met == 1) {
      findings.add({"every_drawn_day", kCaution},
                   "The days are drawn at random, and no number of those can show that every day is met. The "
                   "answer is for {:g}% of days.",
                   100 * kShareForEveryDay);
    }
    return;
  }
  findings.add({"days_of_the_file", kMethod},
               "All days of the file are replayed, those of the history also on slottings that were fitted "
               "without them, and the "
               "hardest several times. A day counts as it went at its worst. They cannot show a worse day "
               "than the file has.");
  if (answer.file->is_flattered) {
    findings.add({"flattered", kCaution},
                 "The file has too few days to judge each on a slotting that was fitted without it, so "
                 "other orders of the same volume may need a larger site.");
  }
}

std::string lateness_in_words(const Performance& performance) {
  if (const std::optional<Estimate>& on_time = performance.estimates[MeasureId::kOnTimeShare])
    return on_time->mean < 1 ? fmt::format("{} of the orders are on time", share_on_time(on_time->mean)) : "";
  const std::optional<Estimate>& left = performance.estimates[MeasureId::kOrdersLeftOvernight];
  if (!left || left->mean == 0) return "";
  return fmt::format("{} that came over an hour before closing stay overnight",
                     counted(std::lround(std::ceil(left->mean)), "order"));
}

void explain_lateness(const MethodResult& method, const RunResult& run, Findings& findings) {
  const std::vector<DayOutcome> days = run.days_of(method);
  if (days.empty()) return;
  const DayOutcome& worst = *std::ranges::min_element(days, &DayOutcome::is_worse_than);
  name_worst_day(run.scenario.replications > 1 ? "In the first replication the worst" : "The worst", worst,
                 run.has_dates(), findings);
  std::vector<std::string> names;
  for (const OrderId order : method.details.orders.ids()) {
    if (method.details.orders[order].deadline.is_out_of_reach)
      names.push_back(run.book.replayed()[order.index()].name);
  }
  name_out_of_reach(names, findings);
}

}  // namespace fishbone
