#include "tools/experiment/study/file_days.hpp"

#include <algorithm>
#include <set>

#include "sim/engine/random_streams.hpp"

namespace fishbone {
namespace {

// A fold holds at most this share of the lines, so that its slotting learns from about as many orders as the
// usual history has.
constexpr double kLargestFold = 0.36;
// With less than this share of the orders left to learn from, a slotting would be unfairly poor.
constexpr double kLeastToFit = 0.25;
// A fold is replayed from this many days earlier, for what those leave undone.
constexpr std::size_t kLeadInDays = 3;

/// Work that comes at one moment of working time, and is due at another.
struct Job {
  Seconds arrival;
  Seconds due;
  double work;
};

/// Returns a rate of work that the jobs, which are in the order of their arrival, cannot do without. It looks
/// at all that comes from each moment on, against the last deadline of that.
double needed_rate(std::span<const Job> jobs) {
  double work = 0;
  Seconds due = -kNever;
  double rate = 0;
  for (std::size_t left = jobs.size(); left > 0; --left) {
    const Job& job = jobs[left - 1];
    work += job.work;
    due = std::max(due, job.due);
    if (due > job.arrival) rate = std::max(rate, work / (due - job.arrival).count());
  }
  return rate;
}

double tightness(std::span<const Job> jobs, std::size_t late_allowed) {
  std::vector<double> shares;
  for (const Job& job : jobs) shares.push_back(ratio(job.work, (job.due - job.arrival).count()).value_or(0));
  std::ranges::sort(shares, std::greater{});
  return late_allowed < shares.size() ? shares[late_allowed] : 0;
}

bool shifts_follow_the_calendar(const ShiftSettings& shifts) {
  return !shifts.is_stated() || (shifts.clock == ShiftClock::kTimeOfDay &&
                                 (std::fmod(24, shifts.period_h) == 0 || shifts.period_h == 7 * 24));
}

}  // namespace

FileDays::FileDays(const StudyPoint& point) {
  const SimulationSettings& settings = point.scenario.simulation;
  const std::span<const Order> orders = point.inputs->book.whole_load();
  orders_ = orders.size();
  can_start_anywhere_ = shifts_follow_the_calendar(settings.shifts);
  const std::vector<Seconds> arrivals = RandomStreams(0, 0).arrivals(orders, settings.load);
  const std::vector<Deadline> deadlines = deadlines_of(orders, arrivals, settings);
  std::vector<OrderRecord> records;
  std::vector<const Order*> unreachable;
  for (std::size_t index = 0; index < orders.size(); ++index) {
    records.push_back({.released = arrivals[index], .deadline = deadlines[index]});
    if (deadlines[index].is_out_of_reach && point.promise().on_time) unreachable.push_back(&orders[index]);
  }
  std::ranges::stable_sort(unreachable, std::greater{},
                           [&](const Order* order) { return settings.picking.mean_time(*order); });
  for (const Order* order : unreachable) out_of_reach_.push_back(order->name);
  const RunClock clock{orders.front().time.value(), settings.load.speedup};
  const ShiftCalendar shifts(shifts_of_replay(settings.shifts, settings.load, orders));
  for (const DayRule& rule : rules_of(point.promise(), records, clock))
    add_days(rule, records, point, shifts, clock);
  if (std::ranges::none_of(days_, [](const auto& day) { return day.second.line_rate > 0; }) &&
      point.promise().on_time) {
    throw SettingError("study.capacity.on_time",
                       "every order is out of reach of its due time; check the shifts and the cut-offs");
  }
  const Hours worked = shifts.working_time(clock.on_run(Day::of(clock.origin).start()),
                                           clock.on_run((Day::of(orders.back().time.value()) + 1).start()));
  lines_per_working_hour_ = ratio(static_cast<double>(count_lines(orders)), worked.count()).value_or(0);
  cut_into_folds(*point.inputs);
  rank();
}

void FileDays::add_days(const DayRule& rule, std::span<const OrderRecord> records, const StudyPoint& point,
                        const ShiftCalendar& shifts, RunClock clock) {
  const SimulationSettings& settings = point.scenario.simulation;
  const std::span<const Order> orders = point.inputs->book.whole_load();
  std::map<Day, std::vector<std::size_t>> by_day;
  for (std::size_t index = 0; index < orders.size(); ++index) {
    if (rule.deadlines[index].due) by_day[rule.deadlines[index].day].push_back(index);
  }
  for (const auto& [date, its_orders] : by_day) {
    FileDay& day = days_.try_emplace(date, FileDay{{orders.size(), 0, date, date, -kNever}}).first->second;
    std::vector<Job> picks;
    std::vector<Job> lines;
    std::size_t line_count = 0;
    for (const std::size_t index : its_orders) {
      const Deadline& deadline = rule.deadlines[index];
      const Seconds arrival = records[index].released.value();
      day.stretch.until =
          std::max(day.stretch.until, clock.on_calendar(std::max(deadline.due.value(), arrival)));
      line_count += orders[index].lines.size();
      if (!deadline.is_judged()) continue;
      picks.push_back({shifts.working_time({}, arrival), shifts.working_time({}, *deadline.due),
                       settings.picking.mean_time(orders[index]).count()});
      lines.push_back(
          {picks.back().arrival, picks.back().due, static_cast<double>(orders[index].lines.size())});
    }
    day.stretch.first_order = std::min(day.stretch.first_order, its_orders.front());
    day.end_of_own = std::max(day.end_of_own, its_orders.back() + 1);
    const auto later = std::ranges::upper_bound(orders, std::optional(day.stretch.until), {}, &Order::time);
    day.stretch.end_order = std::max<std::size_t>(day.end_of_own, later - orders.begin());
    day.lines = std::max(day.lines, line_count);
    day.pickers = std::max(day.pickers, needed_rate(picks));
    day.line_rate = std::max(day.line_rate, needed_rate(lines));
    if (picks.empty()) continue;
    day.tightness = std::max(day.tightness, tightness(picks, rule.late_allowed(picks.size())));
    // Which orders are best given up depends on the moment, so this bound is over the whole day.
    const Seconds span = std::ranges::max(picks, {}, &Job::due).due - picks.front().arrival;
    std::ranges::sort(picks, {}, &Job::work);
    double work = 0;
    for (const Job& job : std::span(picks).first(picks.size() - rule.late_allowed(picks.size())))
      work += job.work;
    day.fewest_pickers = std::max(day.fewest_pickers, ratio(work, span.count()).value_or(0));
  }
}

void FileDays::cut_into_folds(const Inputs& inputs) {
  const OrderBook& book = inputs.book;
  std::vector<FileDay*> history;
  double lines = 0;
  for (auto& [date, day] : days_) {
    if (day.stretch.first_order >= book.history_in_load()) continue;
    history.push_back(&day);
    lines += static_cast<double>(day.lines);
  }
  const double folds = std::ceil(lines / static_cast<double>(count_lines(book.whole_load())) / kLargestFold);
  std::map<int, std::vector<FileDay*>> by_fold;
  double before = 0;
  for (FileDay* day : history) {
    by_fold[static_cast<int>((before + static_cast<double>(day->lines) / 2) / lines * folds)].push_back(day);
    before += static_cast<double>(day->lines);
  }
  for (const auto& [number, its_days] : by_fold) {
    Seconds from = kNever;
    Seconds to = -kNever;
    for (const FileDay* day : its_days) {
      from = std::min(from, book.whole_load()[day->stretch.first_order].time.value());
      to = std::max(to, book.whole_load()[day->end_of_own - 1].time.value());
    }
    // Orders that have only a date were read as of its start.
    if (!inputs.report.profile.peak_hour) from = Day::of(from).start();
    const auto first = std::ranges::lower_bound(book.orders, std::optional(from), {}, &Order::time);
    const auto end = std::ranges::upper_bound(book.orders, std::optional(to), {}, &Order::time);
    const auto all = static_cast<double>(book.orders.size());
    if (!inputs.report.profile.has_dates || all - static_cast<double>(end - first) < kLeastToFit * all) {
      is_flattered_ = true;
      continue;
    }
    for (FileDay* day : its_days)
      day->fold = OrderRange{static_cast<std::size_t>(first - book.orders.begin()),
                             static_cast<std::size_t>(end - book.orders.begin())};
  }
}

void FileDays::rank() {
  const auto ranked_by = [&](double FileDay::*pressure) {
    std::vector<Day> dates;
    for (const auto& [date, day] : days_) dates.push_back(date);
    std::ranges::stable_sort(dates, std::greater{}, [&](Day date) { return days_.at(date).*pressure; });
    return dates;
  };
  const std::vector<Day> for_pickers = ranked_by(&FileDay::pickers);
  const std::vector<Day> for_fleet = ranked_by(&FileDay::line_rate);
  const std::vector<Day> for_one_order = ranked_by(&FileDay::tightness);
  std::set<Day> seen;
  for (std::size_t place = 0; place < days_.size(); ++place) {
    for (const Day date : {for_pickers[place], for_fleet[place], for_one_order[place]}) {
      if (seen.insert(date).second) hardest_first_.push_back(date);
    }
  }
}

double FileDays::pickers_at_peak() const {
  return days_.at(hardest_first_.front()).pickers;
}

int FileDays::fewest_stations(std::size_t days_missed) const {
  // The pick times that are drawn may sum to a little less than their means.
  constexpr double kLuck = 0.9;
  std::vector<double> pickers;
  for (const auto& [date, day] : days_) pickers.push_back(day.fewest_pickers);
  std::ranges::sort(pickers, std::greater{});
  return days_missed < pickers.size() ? std::max(1, static_cast<int>(std::ceil(kLuck * pickers[days_missed])))
                                      : 1;
}

std::optional<Trial> FileDays::one_day(Trial series, Day day) const {
  const auto found = days_.find(day);
  if (found == days_.end()) return std::nullopt;
  series.kind = TrialKind::kFileDays;
  series.stretch = found->second.stretch;
  if (!can_start_anywhere_) series.stretch.first_order = 0;
  if (series.number % 2 == 0) series.left_out = found->second.fold;
  return series;
}

std::vector<Trial> FileDays::all_days(Trial series) const {
  series.kind = TrialKind::kFileDays;
  series.stretch = {0, orders_, days_.begin()->first, days_.rbegin()->first};
  std::vector<Trial> trials{series};
  for (auto day = days_.begin(); day != days_.end(); ++day) {
    const auto& [date, own] = *day;
    if (!own.fold) continue;
    if (const std::optional<OrderRange>& last = trials.back().left_out;
        !last || last->first != own.fold->first || last->end != own.fold->end) {
      const auto lead_in =
          std::prev(day, std::min<std::ptrdiff_t>(kLeadInDays, std::distance(days_.begin(), day)));
      series.stretch = own.stretch;
      series.stretch.first_order =
          can_start_anywhere_ ? std::min(own.stretch.first_order, lead_in->second.stretch.first_order) : 0;
      series.left_out = own.fold;
      trials.push_back(series);
    }
    FileStretch& stretch = trials.back().stretch;
    stretch = {std::min(stretch.first_order, own.stretch.first_order),
               std::max(stretch.end_order, own.stretch.end_order), stretch.first_day, date,
               std::max(stretch.until, own.stretch.until)};
  }
  return trials;
}

}  // namespace fishbone
