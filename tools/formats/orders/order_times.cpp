#include "tools/formats/orders/order_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "sim/warehouse/error.hpp"
#include "tools/formats/order_profile.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr Seconds kNoTime{std::numeric_limits<double>::quiet_NaN()};

DateReading read_date_cell(std::string_view text, const char* role, DateOrder order,
                           const CountedRows& rows) {
  const bool year_first = order == DateOrder::kYearFirst;
  if (is_missing_value(text) || is_zero_date(text)) return {};
  if (const std::optional<DateReading> reading = read_date(text, year_first)) return *reading;
  if (const std::optional<DateReading> reading = read_date(ordinary_letters(text), year_first))
    return *reading;
  rows.fail(
      fmt::format("{} is not a date or time, such as 2024-01-31 09:56; correct it, or set orders.columns.{} "
                  "to another column or to none",
                  shown(text), role));
}

/// Gives an order without a time that of the order before it, and returns how many there were.
std::size_t fill_missing_times(std::vector<Order>& orders, std::optional<Seconds> first) {
  std::size_t missing = 0;
  for (Order& order : orders) {
    missing += order.time ? 0 : 1;
    first = order.time = order.time ? order.time : first;
  }
  return missing;
}

void report_dues(const std::vector<Order>& orders, InputReport& report) {
  const auto with_due =
      std::ranges::count_if(orders, [](const Order& order) { return order.due.has_value(); });
  if (with_due == 0) return;
  report.detect("due times", fmt::format("{} of {}", counted(with_due), counted(orders.size(), "order")));
  const auto due_before_arrival = std::ranges::count_if(orders, [](const Order& order) {
    return order.due && order.due->time + (order.due->is_date ? kDay : Seconds{}) < order.time.value();
  });
  if (due_before_arrival == 0) return;
  report.warn(fmt::format("The due time is before the arrival for {}. Such orders are out of reach.",
                          counted(due_before_arrival, "order")));
}

}  // namespace

OrderTimes::Candidates::Candidates(const DateReading& reading)
    : day_first_s((reading.day_first.value_or(kNoTime) + reading.clock.value_or(Seconds(0))).count()),
      month_first_s((reading.month_first.value_or(kNoTime) + reading.clock.value_or(Seconds(0))).count()) {
  if (reading.utc_offset) offset_s = static_cast<float>(reading.utc_offset->count());
}

Seconds OrderTimes::Candidates::local(bool day_first, const SiteClock& clock) const {
  return offset_s ? clock.local(read(day_first)) : read(day_first);
}

void OrderTimes::read(std::string_view date, std::string_view time_of_day, const CountedRows& rows) {
  if (date == date_ && time_of_day == time_of_day_) return;
  date_ = date;
  time_of_day_ = time_of_day;
  DateReading reading = read_date_cell(date, "time", stated_, rows);
  if (!time_of_day.empty() && reading.has_date()) {
    const std::optional<Seconds> compact = read_compact_clock(time_of_day);
    const DateReading second =
        compact ? DateReading{.clock = compact} : read_date_cell(time_of_day, "time_of_day", stated_, rows);
    if (second.clock)
      std::tie(reading.clock, reading.utc_offset) = std::pair(second.clock, second.utc_offset);
  }
  current_.reset();
  if (reading.has_date()) {
    weigh(reading, date, rows);
    has_date_ = true;
  } else if (reading.clock) {
    reading.day_first = reading.month_first = Seconds(0);
    if (without_date_.empty()) without_date_ = fmt::format("{} at {}", shown(date), rows.place());
  } else {
    return;
  }
  if (has_date_ && !without_date_.empty()) {
    rows.fail(
        fmt::format("some rows have dates, but {} has none; correct it, or set orders.columns.time to none",
                    without_date_));
  }
  current_ = Candidates(reading);
}

void OrderTimes::read_due(std::string_view text, const CountedRows& rows) {
  if (text == due_text_) return;
  due_text_ = text;
  current_due_.reset();
  DateReading reading = read_date_cell(text, "due", stated_, rows);
  if (!reading.has_date()) {
    if (reading.clock)
      rows.fail(fmt::format("the due time {} has no date; for an hour of each day, use service.cutoffs",
                            shown(text)));
    return;
  }
  weigh(reading, text, rows);
  // Many exports print a date as its midnight.
  const bool is_date =
      reading.clock.value_or(Seconds(0)) + reading.utc_offset.value_or(Seconds(0)) == Seconds(0);
  if (is_date) reading.clock = reading.utc_offset = std::nullopt;
  current_due_ = {Candidates(reading), is_date};
}

void OrderTimes::stamp_due(OrderId order) {
  if (order.index() >= dues_.size()) dues_.resize(order.index() + 1);
  std::optional<DueReading>& due = dues_[order.index()];
  if (!due) due = current_due_;
  const auto take_earlier = [&](double Candidates::*reading) {
    due->time.*reading = std::fmin(due->time.*reading, current_due_->time.*reading);
  };
  // A time of day is the stricter promise, and cannot be compared with a date before the shifts are known.
  if (due->is_date && !current_due_->is_date) due = current_due_;
  if (due->is_date != current_due_->is_date) return;
  take_earlier(&Candidates::day_first_s);
  take_earlier(&Candidates::month_first_s);
}

void OrderTimes::set_dues(std::vector<Order>& orders, bool day_first, const SiteClock& clock) const {
  for (std::size_t index = 0; index < dues_.size(); ++index) {
    if (const std::optional<DueReading>& due = dues_[index])
      orders[index].due = {due->time.local(day_first, clock), due->is_date};
  }
}

void OrderTimes::Extent::add(std::optional<Seconds> time) {
  fits_all &= time.has_value();
  earliest = std::min(earliest, time.value_or(earliest));
  latest = std::max(latest, time.value_or(latest));
}

/// Read the wrong way round, days count as years: so the right reading is the one that spans less time.
void OrderTimes::refuse_if_year_may_be_first() const {
  if (stated_ != DateOrder::kAuto ||
      year_first_.length() >= std::min(day_first_.length(), month_first_.length()))
    return;
  throw InputError(
      fmt::format("{} is ambiguous: the dates have no century, and may have the year first; set "
                  "orders.date_order to year_first, day_first or month_first",
                  without_century_));
}

void OrderTimes::weigh(const DateReading& reading, std::string_view text, const CountedRows& rows) {
  day_first_.add(reading.day_first);
  month_first_.add(reading.month_first);
  year_first_.add(reading.year_first);
  if (reading.year_first && without_century_.empty())
    without_century_ = fmt::format("{}: the date {}", rows.place(), shown(text));
  if (reading.day_first == reading.month_first) return;
  if (stated_ == DateOrder::kYearFirst)
    rows.fail(fmt::format("{} has the year last, against orders.date_order", shown(text)));
  if (reading.day_first && reading.month_first) {
    is_dotted_ &= reading.is_dotted;
    if (ambiguous_.empty()) {
      ambiguous_ = shown(text);
      ambiguous_place_ = rows.place();
    }
    return;
  }
  const char* first = reading.day_first ? "day" : "month";
  if (stated_ == (reading.day_first ? DateOrder::kMonthFirst : DateOrder::kDayFirst)) {
    rows.fail(fmt::format("{} has the {} first, against orders.date_order", shown(text), first));
  }
  std::string& evidence = reading.day_first ? only_day_first_ : only_month_first_;
  const std::string& contrary = reading.day_first ? only_month_first_ : only_day_first_;
  if (!contrary.empty()) {
    rows.fail(fmt::format("{} has the {} first, but {} has not; no orders.date_order fits both", shown(text),
                          first, contrary));
  }
  if (evidence.empty()) evidence = fmt::format("{} at {}", shown(text), rows.place());
}

void OrderTimes::stamp(OrderId order, const CountedRows& rows) {
  if (current_due_) stamp_due(order);
  if (!current_) return;
  if (order.index() < is_timed_.size() && is_timed_[order.index()]) {
    const Candidates& first = times_[order.index()];
    const Seconds apart(std::fmin(std::abs(first.day_first_s - current_->day_first_s),
                                  std::abs(first.month_first_s - current_->month_first_s)));
    if (apart > Hours(48) && far_from_its_order_.empty()) far_from_its_order_ = rows.place();
    return;
  }
  if (order.index() >= times_.size()) {
    times_.resize(order.index() + 1);
    is_timed_.resize(order.index() + 1);
  }
  times_[order.index()] = *current_;
  is_timed_[order.index()] = true;
}

bool OrderTimes::is_day_first(InputReport& report) const {
  if (ambiguous_.empty() && only_day_first_.empty() && only_month_first_.empty()) return true;
  const bool day_first =
      stated_ == DateOrder::kAuto ? only_month_first_.empty() : stated_ == DateOrder::kDayFirst;
  if (stated_ == DateOrder::kAuto && only_day_first_.empty() && only_month_first_.empty()) {
    const std::string doubt = fmt::format(
        "{}: the date {} is ambiguous, and no other shows whether the day or the month comes first; set "
        "orders.date_order to day_first or month_first",
        ambiguous_place_, ambiguous_);
    // Within one day, both readings give the same sequence and the same gaps.
    double least_shift = std::numeric_limits<double>::infinity();
    double most_shift = -least_shift;
    for (const Candidates& time : times_) {
      least_shift = std::fmin(least_shift, time.day_first_s - time.month_first_s);
      most_shift = std::fmax(most_shift, time.day_first_s - time.month_first_s);
    }
    if (!is_dotted_ && most_shift - least_shift > 1) throw InputError(doubt);
    report.warn(doubt + ". The day was taken to be first.");
  }
  report.detect("date order", day_first ? "day first" : "month first");
  return day_first;
}

std::vector<OffsetTime> OrderTimes::times_with_offsets(bool day_first) const {
  std::vector<OffsetTime> all;
  const auto add = [&](const Candidates& time) {
    if (time.offset_s && !std::isnan(time.read(day_first).count()))
      all.push_back({time.read(day_first), Seconds(*time.offset_s)});
  };
  std::ranges::for_each(times_, add);
  if (!all.empty()) return all;
  for (const std::optional<DueReading>& due : dues_) {
    if (due) add(due->time);
  }
  return all;
}

void OrderTimes::settle(std::vector<Order>& orders, InputReport& report) const {
  refuse_if_year_may_be_first();
  const bool day_first = is_day_first(report);
  if (!far_from_its_order_.empty()) {
    report.warn(fmt::format(
        "Rows of one order lie over two days apart, the first at {}. Such rows count as one order. If order "
        "numbers are "
        "reused, add a column that tells them apart to orders.columns.order, as in [Date, OrderNo].",
        far_from_its_order_));
  }
  const SiteClock clock(settings_, times_with_offsets(day_first), report);
  for (std::size_t order = 0; order < times_.size(); ++order) {
    if (!std::isnan(times_[order].read(day_first).count()))
      orders[order].time = times_[order].local(day_first, clock);
  }
  if (has_date_) set_dues(orders, day_first, clock);
  std::erase_if(orders, [](const Order& order) { return order.lines.empty(); });
  const auto first_timed =
      std::ranges::find_if(orders, [](const Order& order) { return order.time.has_value(); });
  if (first_timed == orders.end()) {
    report.detect("times", "none: orders stay in file order");
    return;
  }
  if (const std::size_t missing = fill_missing_times(orders, first_timed->time)) {
    report.warn(fmt::format("{} without a time took that of a neighbour in the file.{}",
                            counted(missing, "order"),
                            50 * missing > orders.size() ? " So many can make a peak that never was." : ""));
  }
  for (Order& order : orders) {
    // Such dates as 9999-12-31 stand for none.
    if (order.due && abs(order.due->time - order.time.value()) > kLongestCredibleSpan) order.due.reset();
  }
  report_dues(orders, report);
  if (!has_date_) {
    report.warn(
        fmt::format("Times such as {} have no date, so all orders count as one day's. If that is wrong, "
                    "set orders.columns.time to the dates, or to none.",
                    without_date_));
  }
  const auto [first, last] = std::ranges::minmax_element(orders, {}, &Order::time);
  report.detect("times", fmt::format("{} to {}", iso_text(first->time.value_or(kNoTime), has_date_),
                                     iso_text(last->time.value_or(kNoTime), has_date_)));
}

}  // namespace fishbone
