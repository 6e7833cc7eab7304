#include "tools/formats/scenario/starter_question.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/warehouse/service_calendar.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr int kHoursADay = 24;
constexpr int kShortestShiftH = 8;
constexpr double kAssumedOrdersAnHour = 100;
constexpr std::size_t kLinesOfALongReplay = 50'000;

/// Whole hours of the clock, which may run past midnight.
struct WorkingDay {
  int from_h = 8;
  int length_h = kShortestShiftH;

  bool holds(int hour) const { return (hour - from_h + kHoursADay) % kHoursADay < length_h; }
};

std::size_t lines_within(WorkingDay day, const OrderProfile& profile) {
  std::size_t lines = 0;
  for (int hour = 0; hour < kHoursADay; ++hour) lines += day.holds(hour) ? profile.lines_by_hour[hour] : 0;
  return lines;
}

/// The shortest that 98% of the lines arrive in. Of equal ones, one that starts as orders do.
WorkingDay working_day(const OrderProfile& profile) {
  if (!profile.peak_hour) return {};
  for (int length_h = kShortestShiftH; length_h < kHoursADay; ++length_h) {
    const auto merit = [&](int from_h) {
      return std::pair(lines_within({from_h, length_h}, profile), profile.lines_by_hour[from_h] > 0);
    };
    int best_h = 0;
    for (int from_h = 1; from_h < kHoursADay; ++from_h)
      best_h = merit(from_h) > merit(best_h) ? from_h : best_h;
    if (100 * merit(best_h).first >= 98 * lines_within({0, kHoursADay}, profile)) return {best_h, length_h};
  }
  return {0, kHoursADay};
}

/// A weekday is off if it has under a tenth of the lines of a usual one. One that the file does not reach is
/// like the others of its kind, the week or the weekend.
Weekdays working_days(std::span<const Order> orders, WorkingDay hours) {
  constexpr std::size_t kSaturday = 5;
  // Each order goes with the nearest shift, and a shift with the day on which it starts.
  const Hours day_starts(hours.from_h - (kHoursADay - hours.length_h) / 2.0);
  const auto day_of = [&](const Order& order) { return Day::of(order.time.value() - day_starts); };
  std::array<double, 7> lines{};
  std::array<int, 7> dates{};
  for (const Order& order : orders)
    lines.at(day_of(order).weekday()) += static_cast<double>(order.lines.size());
  int all_dates = 0;
  for (Day day = day_of(orders.front()); day <= day_of(orders.back()); day = day + 1, ++all_dates)
    ++dates.at(day.weekday());
  const double usual = static_cast<double>(count_lines(orders)) / all_dates;
  Weekdays days;
  for (std::size_t day = 0; day < days.size(); ++day)
    days[day] = dates.at(day) > 0 && lines.at(day) / dates.at(day) >= usual / 10;
  const bool works_weekends = days[kSaturday] || days[kSaturday + 1];
  for (std::size_t day = 0; day < days.size(); ++day) {
    if (dates.at(day) == 0) days[day] = day < kSaturday || works_weekends;
  }
  return days;
}

class Question {
 public:
  Question(const LoadedOrders& orders, StarterKeys& keys)
      : book_(orders.book), profile_(orders.report.profile), scenario_(keys.scenario()), keys_(keys) {}

  void ask() {
    set_shifts();
    set_load();
    if (scenario_.study.sweep.empty() || keys_.states("study.capacity")) set_question();
    const std::size_t lines = count_lines(book_.replayed());
    if (lines >= kLinesOfALongReplay)
      keys_.set("replications", scenario_.replications, 3,
                fmt::format("Few will do, as each replays {}.", counted(lines, "line")));
  }

 private:
  void set_shifts() {
    ShiftSettings& shifts = scenario_.simulation.shifts;
    if (keys_.states("shifts.period_h")) return;
    const WorkingDay day = working_day(profile_);
    const int to_h = day.from_h + day.length_h;
    keys_.set("shifts.work", shifts.work,
              {{static_cast<double>(day.from_h),
                static_cast<double>(to_h > kHoursADay ? to_h - kHoursADay : to_h)}},
              profile_.peak_hour
                  ? fmt::format("Assumed: the shortest working day of at least {} hours in which "
                                "98% of the file's lines arrive.",
                                kShortestShiftH)
                  : "Assumed, as the file has no times of day: one shift without breaks.");
    if (shifts.clock == ShiftClock::kRun && keys_.states("shifts.clock")) return;
    if (profile_.has_dates) {
      keys_.set(
          "shifts.days", shifts.days,
          working_days(credibly_timed(book_.orders), profile_.peak_hour ? day : WorkingDay{0, kHoursADay}),
          "Assumed: the days of the week on which the file's orders arrive.");
    } else {
      keys_.set("shifts.days", shifts.days, Weekdays{0b0011111}, "Assumed, as the file has no dates.");
    }
  }

  void set_load() {
    LoadSettings& load = scenario_.simulation.load;
    const bool has_times = !profile_.days.empty();
    if (keys_.states("load.orders_per_hour") || keys_.states("load.hourly_profile"))
      return keys_.set("load.arrivals", load.arrivals, Arrivals::kPoisson);
    keys_.set("load.arrivals", load.arrivals, has_times ? Arrivals::kTimestamps : Arrivals::kPoisson,
              has_times && !profile_.has_dates ? "The file has no dates, and is assumed to be one day." : "");
    if (load.arrivals == Arrivals::kBacklog) return;
    keys_.set("load.growth", load.growth, 1, "Put the volume of the year that the site is built for.");
    if (load.arrivals == Arrivals::kPoisson) {
      keys_.set("load.orders_per_hour", load.orders_per_hour, kAssumedOrdersAnHour,
                has_times ? "Assumed; put your own peak."
                          : "Assumed, as the file has no dates. Put your own peak here, or name a table or "
                            "workbook that has the dates in orders.headers_file.");
      keys_.set("load.within_shifts", load.within_shifts, true,
                "Assumed: orders arrive evenly while the site works.");
    } else if (!profile_.peak_hour) {
      keys_.set(
          "load.within_shifts", load.within_shifts, true,
          "Assumed, as the file has no times of day. A rush before the cut-off would need a larger site.");
    }
  }

  /// Returns the peak day's lines as orders of the size that is replayed, for each working hour.
  double peak_rate() const {
    if (!profile_.peak_day) return kAssumedOrdersAnHour;
    const double orders = static_cast<double>(profile_.peak_day->lines * book_.replayed().size()) /
                          static_cast<double>(count_lines(book_.replayed()));
    return std::ceil(orders / (kHoursADay * ShiftCalendar(scenario_.simulation.shifts).working_share()) -
                     1e-9);
  }

  void set_question() {
    SimulationSettings& settings = scenario_.simulation;
    CapacitySettings& capacity = scenario_.study.capacity;
    // A backlog has no days to be on time on, and other periods than days and weeks have no closing time.
    if (!capacity.has_target() &&
        (settings.load.arrivals == Arrivals::kBacklog || !ServiceCalendar::fits(settings.shifts))) {
      keys_.set("study.capacity.orders_per_hour", capacity.orders_per_hour, peak_rate(),
                "This load has no due times, so the question is the peak day's mean rate in a working hour.");
    }
    if (!capacity.has_target())
      keys_.set("study.capacity.on_time", capacity.on_time, 0.98, "Assumed; put your own promise.");
    if (capacity.on_time && !settings.service.is_stated()) {
      keys_.set(
          "service.last_order_before_close_h", settings.service.last_order_before_close_h, 1,
          "Assumed. For carriers at fixed hours, put `cutoffs: [{order_by_h: 17, ready_by_h: 18}]` in place "
          "of this key.");
    }
    if (capacity.is_about_days()) {
      const bool is_drawn = settings.load.arrivals != Arrivals::kTimestamps;
      keys_.set("study.capacity.days_met", capacity.days_met, is_drawn ? CapacitySettings{}.days_met : 1,
                is_drawn
                    ? "The days are drawn at random, and no number of those can show that every day is met."
                    : "");
    }
    keys_.set("study.capacity.agvs", capacity.auto_agvs, true);
    keys_.set("study.capacity.stations", capacity.auto_stations, true);
    if (settings.battery.enabled && scenario_.layout.type != LayoutType::kMap &&
        !keys_.states("battery.chargers"))
      keys_.set("study.capacity.chargers", capacity.auto_chargers, true);
  }

  const OrderBook& book_;
  const OrderProfile& profile_;
  Scenario& scenario_;
  StarterKeys& keys_;
};

}  // namespace

void ask_question(const LoadedOrders& orders, StarterKeys& keys) {
  Question(orders, keys).ask();
}

std::string suggested_costs_and_choices(const Scenario& scenario) {
  if (!scenario.study.capacity.has_target() || !scenario.study.choose.empty()) return "";
  const auto suggest = [&](const std::string& key, const std::string& line) {
    const bool is_swept = std::ranges::count(scenario.study.sweep, key, &SweepAxis::key) > 0;
    return is_swept || (key.starts_with("study.") && scenario.places.contains(key)) ? ""
                                                                                    : "#    " + line + '\n';
  };
  std::string costs;
  for (const auto& [name, cost] :
       {std::pair("agv_cost", 30'000), std::pair("station_cost", 150'000),
        std::pair("refill_station_cost", 100'000), std::pair("charger_cost", 3000),
        std::pair("rack_cost", 400), std::pair("open_order_cost", 300), std::pair("area_cost_m2", 150)})
    costs += suggest(fmt::format("study.capacity.{}", name), fmt::format("{}: {}", name, cost));
  std::string choices;
  const auto offer = [&](const std::string& key, const char* values) {
    choices += suggest(key, key + ": " + values);
  };
  if (scenario.layout.type != LayoutType::kMap && scenario.slotting.file_to_read().empty()) {
    offer("layout.type", "[fishbone, traditional]");
    offer("layout.station_walls", "[[front], [front, back]]");
    if (scenario.simulation.stock.enabled) offer("layout.refill_stations", "[0, 1]");
  }
  if (scenario.simulation.control.mode != Mode::kTours) offer("control.open_orders", "[8, 12, 24]");
  std::string text;
  if (!costs.empty()) {
    text +=
        comment_lines(
            "Unless stated, an AGV and a station cost 1 each and all else nothing. These costs are invented: "
            "put your own, and take the # from the start of their lines.",
            4) +
        costs;
  }
  if (!choices.empty()) {
    text += comment_lines(
                "With costs, take the # from these lines too, and the study also chooses the design.", 2) +
            "#  choose:\n" + choices;
  }
  return text;
}

}  // namespace fishbone
