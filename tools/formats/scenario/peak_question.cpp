#include "tools/formats/scenario/peak_question.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

using Origins = std::map<std::string, std::string>;

constexpr int kHoursADay = 24;
constexpr int kShortestShiftH = 8;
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

/// To three digits, as more would only look exact.
double rounded_up(double rate) {
  const double scale = std::pow(10, 2 - std::floor(std::log10(rate)));
  return std::stod(fmt::format("{:.3g}", std::ceil(rate * scale - 1e-9) / scale));
}

class PeakQuestion {
 public:
  PeakQuestion(const LoadedOrders& orders, Scenario& scenario)
      : profile_(orders.report.profile), scenario_(scenario), day_(working_day(profile_)) {
    const OrderBook& book = orders.book;
    const std::span<const Order> replayed = book.holdout().empty() ? book.history() : book.holdout();
    replayed_lines_ = count_lines(replayed);
    lines_an_order_ = static_cast<double>(replayed_lines_) / static_cast<double>(replayed.size());
  }

  Origins ask() {
    const bool has_own_shifts = states("shifts.work") || states("shifts.breaks") || states("shifts.period_h");
    if (!has_own_shifts) set_shifts();
    working_h_ = kHoursADay * ShiftCalendar(scenario_.simulation.shifts).working_share();
    if (!states("load")) set_load();
    if (!states("study")) set_question();
    if (!states("replications") && replayed_lines_ >= kLinesOfALongReplay) {
      scenario_.replications = 3;
      origins_["replications"] =
          fmt::format("Few will do, as each replays {}.", counted(replayed_lines_, "line"));
    }
    return std::move(origins_);
  }

 private:
  bool states(const std::string& section) const {
    return std::ranges::any_of(scenario_.places, [&](const auto& place) {
      return place.first == section || is_within(place.first, section);
    });
  }

  /// The peak day's lines, in orders of the size that is replayed.
  double orders_a_day() const {
    constexpr double kAssumedOrdersAnHour = 100;
    return profile_.peak_day ? static_cast<double>(profile_.peak_day->lines) / lines_an_order_
                             : kAssumedOrdersAnHour * working_h_;
  }

  std::string peak_text() const {
    if (!profile_.peak_day)
      return "Assumed, as the file has no dates: 100 orders in each working hour. Put your own peak here, or "
             "name a table or workbook that has the dates in orders.headers_file.";
    return fmt::format(
        "{} has {}, which is {} of the replayed orders with their {:.1f} lines each.",
        profile_.has_dates ? fmt::format("The peak day, {},", iso_day(profile_.peak_day->start))
                           : "The file has no dates and is assumed to be one day. It",
        counted(profile_.peak_day->lines, "line"), counted(std::lround(orders_a_day())), lines_an_order_);
  }

  void set_shifts() {
    const double from_h = day_.from_h;
    const double to_h = from_h + day_.length_h;
    std::vector<HourSpan>& work = scenario_.simulation.shifts.work;
    work = {{from_h, std::min<double>(to_h, kHoursADay)}};
    if (to_h > kHoursADay) work.insert(work.begin(), {0, to_h - kHoursADay});
    origins_["shifts.work"] =
        profile_.peak_hour
            ? fmt::format(
                  "The shortest working day of at least {} hours in which 98% of the file's lines arrive.",
                  kShortestShiftH)
            : "Assumed, as the file has no times of day: one shift without breaks.";
  }

  void set_load() {
    LoadSettings& load = scenario_.simulation.load;
    load.arrivals = Arrivals::kPoisson;
    origins_["load.arrivals"] =
        profile_.peak_hour
            ? "With poisson every day is like the peak day; timestamps replays the file's own days."
            : "With poisson every day is like the peak day.";
    load.orders_per_hour = std::max(rounded_up(orders_a_day() / kHoursADay), 0.001);
    origins_["load.orders_per_hour"] = peak_text() + " This is the mean over all 24 hours.";
    const double all = static_cast<double>(lines_within(day_, profile_));
    for (int hour = 0; hour < kHoursADay; ++hour) {
      const double weight =
          profile_.peak_hour ? std::round(100 * static_cast<double>(profile_.lines_by_hour[hour]) / all) : 1;
      load.hourly_profile.push_back(day_.holds(hour) ? weight : 0);
    }
    origins_["load.hourly_profile"] =
        profile_.peak_hour
            ? "The percentage of the file's lines in each hour from midnight, within the working day."
            : "Assumed, as the file has no times of day: orders arrive evenly from 8:00 to 16:00.";
  }

  void set_question() {
    // At one line a trip, that allows four minutes for each.
    constexpr double kLeastLinesAnAgvHour = 15;
    CapacitySettings& capacity = scenario_.study.capacity;
    const double orders_per_hour = rounded_up(orders_a_day() / working_h_);
    capacity.orders_per_hour = orders_per_hour;
    std::string origin = peak_text();
    if (profile_.peak_day) origin += fmt::format(" They are spread over {:.3g} working hours.", working_h_);
    if (profile_.peak_hour) {
      origin += fmt::format(" To keep up with the peak hour itself, put {}.",
                            rounded_up(static_cast<double>(profile_.peak_hour->lines) / lines_an_order_));
    }
    origins_["study.capacity.orders_per_hour"] =
        origin + " To promise a cycle time under the load above, put cycle_time_p95_s in place of this key.";

    const double lines_per_hour = orders_per_hour * lines_an_order_;
    const double pickers = lines_per_hour * scenario_.simulation.picking.line_s / 3600;
    const auto count = [](double amount, int most) {
      return static_cast<int>(std::min<double>(amount, most));
    };
    capacity.stations = {count(pickers + 1, 1000), count(1.5 * pickers + 3, 1000)};
    origins_["study.capacity.stations"] =
        fmt::format("Picking alone keeps {:.1f} pickers busy, so fewer stations cannot do.", pickers);
    capacity.agvs = {capacity.stations.least,
                     count(lines_per_hour / kLeastLinesAnAgvHour + 8, limits::kAgvs)};
    origins_["study.capacity.agvs"] = fmt::format("Up to enough for {:.0f} lines an hour, even at {} an AGV.",
                                                  lines_per_hour, kLeastLinesAnAgvHour);
    origins_["study.capacity.agv_cost"] = origins_["study.capacity.station_cost"] = "Assumed; put your own.";
  }

  const OrderProfile& profile_;
  Scenario& scenario_;
  WorkingDay day_;
  double working_h_ = 0;
  std::size_t replayed_lines_ = 0;
  double lines_an_order_ = 0;
  Origins origins_;
};

}  // namespace

std::map<std::string, std::string> ask_for_peak(const LoadedOrders& orders, Scenario& scenario) {
  return PeakQuestion(orders, scenario).ask();
}

}  // namespace fishbone
