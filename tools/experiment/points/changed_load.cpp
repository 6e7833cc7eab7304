#include "tools/experiment/points/changed_load.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tools/experiment/points/growth.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

bool arrives_by_its_times(const OrderBook& book, const LoadSettings& load) {
  return load.arrivals == Arrivals::kTimestamps && book.orders.front().time;
}

/// Orders on a day without shifts wait for the next working day.
void spread_over_working_days(std::span<Order> orders, const SimulationSettings& settings) {
  // An order with a due time of its own is taken to have come at least this long before.
  constexpr Seconds kLeastLead = Hours(1);
  const ServiceCalendar calendar(settings.shifts, settings.service);
  while (!orders.empty()) {
    const Day day = Day::of(orders.front().time.value());
    const auto end =
        std::ranges::find_if(orders, [&](const Order& order) { return Day::of(order.time.value()) != day; });
    const std::span<Order> of_day = orders.first(end - orders.begin());
    orders = orders.subspan(of_day.size());
    const Seconds start = std::max(day.start(), calendar.end_of(day + -1));
    for (std::size_t index = 0; index < of_day.size(); ++index) {
      Order& order = of_day[index];
      Seconds last = calendar.is_working(day) ? calendar.last_order_of(day) : start;
      if (order.due && !order.due->is_date) last = std::min(last, order.due->time - kLeastLead);
      const Seconds open = calendar.working_time(start, std::max(start, last));
      order.time = calendar.finish(start, open * (static_cast<double>(index) + 0.5) / of_day.size());
    }
  }
}

/// Times of day without a date are read as of a Thursday. They become one working day that starts on a
/// Monday, so the small hours of a night shift follow its evening.
void move_to_monday(std::span<Order> orders, const ShiftSettings& shifts) {
  const Seconds end_of_night =
      ServiceCalendar(shifts, {}).end_of(Day::of(kFirstMonday)) - kFirstMonday - kDay;
  for (Order& order : orders) {
    const Seconds time = order.time.value();
    order.time = time + kFirstMonday + (time < end_of_night ? kDay : Seconds{});
  }
}

}  // namespace

bool is_load_changed(const Inputs& inputs, const LoadSettings& load) {
  const OrderBook& book = inputs.book;
  return load.replay == Replay::kAll ||
         (arrives_by_its_times(book, load) &&
          (load.growth != 1 || load.within_shifts || !inputs.report.profile.has_dates ||
           credibly_timed(book.orders).size() < book.orders.size()));
}

void change_load(Inputs& inputs, const SimulationSettings& settings) {
  OrderBook& book = inputs.book;
  const LoadSettings& load = settings.load;
  book.replays_all = load.replay == Replay::kAll;
  if (!arrives_by_its_times(book, load)) return;
  const bool has_dates = inputs.report.profile.has_dates;
  const std::span<const Order> credible = credibly_timed(book.orders);
  if (credible.size() < book.orders.size()) {
    inputs.report.warn(
        fmt::format("The replay leaves out {} whose date is over twenty years from the others'.",
                    counted(book.orders.size() - credible.size(), "order")));
  } else if (load.growth == 1 && !load.within_shifts && has_dates) {
    return;
  }
  std::vector<Order> orders(credible.begin(), credible.end());
  const auto history = static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(
      book.history().data() + book.history_count - credible.data(), 0, std::ssize(credible)));
  // Shifts by other periods than days keep the meaning that they have always had.
  if (!has_dates && settings.shifts.period_h == 24) move_to_monday(orders, settings.shifts);
  if (load.within_shifts && inputs.report.profile.peak_hour) {
    inputs.report.warn("load.within_shifts has no effect, since the orders have times of day.");
  } else if (load.within_shifts) {
    spread_over_working_days(orders, settings);
  }
  std::ranges::stable_sort(orders, {}, &Order::time);
  GrownOrders grown = grow_orders(orders, history, load.growth);
  book.changed_load = std::move(grown.orders);
  book.load_history_count = grown.history_count;
  if (book.changed_load.empty() || book.replayed().empty())
    throw SettingError("load.growth", "it leaves no order to replay");
}

}  // namespace fishbone
