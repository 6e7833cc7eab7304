#include "tools/formats/orders/stock_cover.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "optimizer/optimize.hpp"
#include "sim/warehouse/service_calendar.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

double units_in(std::span<const Order> orders) {
  double units = 0;
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines) units += line.quantity;
  }
  return units;
}

std::string rounded_count(double count, std::string_view noun) {
  constexpr double kLargestShown = 1e15;
  return count < kLargestShown ? counted(static_cast<std::size_t>(std::llround(count)), noun)
                               : fmt::format("{:.3g} {}s", count, noun);
}

struct DailyDemand {
  double units = 0;
  /// This says where the figure comes from.
  std::string ground;
};

/// In a file that is shorter than the stretch, one stray order makes the mean take in the empty days up to
/// it.
void warn_of_stray_days(const std::vector<double>& up_to_day, std::size_t length, InputReport& report) {
  constexpr double kStrayShare = 0.01;
  const auto day_with = [&](double share) {
    return std::ranges::lower_bound(up_to_day, share * up_to_day.back());
  };
  const auto days = static_cast<std::size_t>(day_with(1 - kStrayShare) - day_with(kStrayShare)) + 1;
  if (4 * days > 3 * length) return;
  report.warn(
      fmt::format("Next to all units are ordered within {}, but a few orders apart from those make the stock "
                  "follow the mean of {}. If they are strays, delete them, or the site comes out too small.",
                  counted(days, "day"), counted(length, "day")));
}

void warn_of_new_skus(const OrderBook& book, const IdVector<SkuId, double>& sold, InputReport& report) {
  constexpr double kLargeShare = 0.2;
  double units = 0;
  for (const Order& order : book.holdout()) {
    for (const OrderLine& line : order.lines) units += sold[line.sku] == 0 ? line.quantity : 0;
  }
  if (units <= kLargeShare * units_in(book.holdout())) return;
  report.warn(fmt::format(
      "SKUs that the history does not name have {:.0f}% of the holdout's units. They get one bin each, "
      "and so many refills; a lower orders.holdout lets their demand count.",
      100 * units / units_in(book.holdout())));
}

/// A stretch is whole calendar days, and no longer than the file.
DailyDemand busiest_stretch(std::span<const Order> orders, double days, InputReport& report) {
  const Day first = Day::of(orders.front().time.value());
  std::vector<double> up_to_day{0};
  Day day = first + -1;
  for (const Order& order : orders) {
    for (; day < Day::of(order.time.value()); day = day + 1) up_to_day.push_back(up_to_day.back());
    up_to_day.back() += units_in({&order, 1});
  }
  const std::size_t length = std::min(static_cast<std::size_t>(std::ceil(days)), up_to_day.size() - 1);
  const auto units_from = [&](std::size_t start) { return up_to_day[start + length] - up_to_day[start]; };
  std::size_t busiest = 0;
  for (std::size_t start = 1; start + length < up_to_day.size(); ++start)
    busiest = units_from(start) > units_from(busiest) ? start : busiest;
  warn_of_stray_days(up_to_day, length, report);
  return {units_from(busiest) / static_cast<double>(length),
          report.profile.has_dates ? fmt::format("as in the busiest {} from {}", counted(length, "day"),
                                                 iso_day((first + static_cast<int>(busiest)).start()))
                                   : "as the file is one day"};
}

DailyDemand daily_demand(const OrderBook& book, const StockCover& cover, InputReport& report) {
  if (const std::span<const Order> timed = credibly_timed(book.orders); !timed.empty())
    return busiest_stretch(timed, cover.days, report);
  return {cover.orders_a_day * units_in(book.history()) / static_cast<double>(book.history_count),
          fmt::format("for the {} a day of orders_per_hour and the shifts, as the orders have no dates",
                      rounded_count(cover.orders_a_day, "order"))};
}

/// Returns the share of working days in the busiest stretch of so many days, over their share in a week.
double peak_of_working_days(Weekdays working, double days) {
  const auto length = static_cast<std::size_t>(std::ceil(days));
  double most = 0;
  for (std::size_t start = 0; start < working.size(); ++start) {
    double count = 0;
    for (std::size_t day = start; day < start + length; ++day) count += working[day % working.size()] ? 1 : 0;
    most = std::max(most, count);
  }
  return most * static_cast<double>(working.size()) / static_cast<double>(length * working.count());
}

void refuse_too_much(double bins, const StockCover& cover) {
  const double racks = std::ceil(bins / cover.bins_a_rack);
  const bool has_too_many_bins = !(bins <= limits::kStockBins);
  if (!has_too_many_bins && racks <= limits::kStockRacks) return;
  throw SettingError(
      "stock.days_of_cover",
      fmt::format("that stock fills {}, over the limit of {}; lower this key, or raise "
                  "{}racks.bin_volume_l or stock.units_per_bin",
                  has_too_many_bins ? rounded_count(bins, "bin") : rounded_count(racks, "rack"),
                  counted(has_too_many_bins ? limits::kStockBins : limits::kStockRacks),
                  has_too_many_bins ? "" : "racks.bins, "));
}

}  // namespace

std::optional<StockCover> stock_cover_of(const Scenario& scenario) {
  const SimulationSettings& settings = scenario.simulation;
  if (!settings.stock.days_of_cover) return std::nullopt;
  const LoadSettings& load = settings.load;
  const CapacitySettings& target = scenario.study.capacity;
  const bool is_rate_target = target.orders_per_hour && !target.is_about_days();
  const bool is_by_clock_hour = load.arrivals == Arrivals::kPoisson && !load.within_shifts && !is_rate_target;
  const double hours =
      Hours(kDay).count() *
      (is_by_clock_hour ? 1
                        : ShiftCalendar(settings.shifts).working_share() *
                              peak_of_working_days(settings.shifts.days, *settings.stock.days_of_cover));
  return StockCover{*settings.stock.days_of_cover, load.growth, settings.stock.units_per_bin,
                    hours * target.orders_per_hour.value_or(load.orders_per_hour), settings.racks.bins};
}

void size_stock(OrderBook& book, const StockCover& cover, InputReport& report) {
  // Without the allowance, stock that just fills its bins could take one more.
  constexpr double kAllowance = 1 - 1e-9;
  Catalogue& catalogue = book.catalogue;
  IdVector<SkuId, double> sold(catalogue.size());
  for (const Order& order : book.history()) {
    for (const OrderLine& line : order.lines) sold[line.sku] += line.quantity;
  }
  warn_of_new_skus(book, sold, report);
  const DailyDemand demand = daily_demand(book, cover, report);
  const double all_stock = cover.days * cover.growth * demand.units;
  const double all_sold = units_in(book.history());
  IdVector<SkuId, double> bins;
  for (const SkuId id : catalogue.ids()) {
    Sku& sku = catalogue[id];
    sku.stock = all_stock * sold[id] / all_sold;
    sku.units_per_bin = sku.units_per_bin.value_or(cover.usual_units_per_bin);
    bins.push_back(sku.are_bins_stated
                       ? sku.bins
                       : std::max(1.0, std::ceil(kAllowance * sku.stock / *sku.units_per_bin)));
  }
  const double all_bins = std::accumulate(bins.begin(), bins.end(), 0.0);
  refuse_too_much(all_bins, cover);
  for (const SkuId id : catalogue.ids())
    catalogue[id].further_bins = static_cast<int>(bins[id]) - catalogue[id].bins;
  const Sku& largest = *std::ranges::max_element(catalogue, {}, &Sku::all_bins);
  report.detect(
      "stock", fmt::format("{}: {:g} days of {}{}, {}", rounded_count(all_stock, "unit"), cover.days,
                           rounded_count(demand.units, "unit"),
                           cover.growth == 1 ? "" : fmt::format(" times {:g}", cover.growth), demand.ground));
  report.detect("bins", fmt::format("{} on {}; {} fills most, with {}", rounded_count(all_bins, ""),
                                    counted(racks_needed(catalogue, {.bins = cover.bins_a_rack}), "rack"),
                                    shown(largest.code), counted(largest.all_bins())));
}

}  // namespace fishbone
