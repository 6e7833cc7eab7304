#pragma once

#include <deque>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_settings.hpp"
#include "tools/formats/orders/site_clock.hpp"
#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/input_table.hpp"

namespace fishbone {

/// Gives each order the time of its first row that has one. The order of day and month is decided at the end,
/// from every row of every file.
class OrderTimes {
 public:
  explicit OrderTimes(const OrderSettings& settings) : settings_(settings), stated_(settings.date_order) {}

  /// Reads the time of the current row. Throws InputError if it is none, or contradicts an earlier row.
  void read(std::string_view date, std::string_view time_of_day, const CountedRows& rows);
  /// Reads the due time of the current row. An order takes the earliest of its rows'. Throws as read() does.
  void read_due(std::string_view text, const CountedRows& rows);
  /// The current row belongs to this order.
  void stamp(OrderId order, const CountedRows& rows);
  /// Sets the times of `orders`, which stand by id, and removes those without lines. Throws InputError if
  /// they depend on what is ambiguous.
  void settle(std::vector<Order>& orders, InputReport& report) const;

 private:
  /// NaN where there is none.
  struct Candidates {
    Candidates() = default;
    explicit Candidates(const DateReading& reading);
    Seconds read(bool day_first) const { return Seconds(day_first ? day_first_s : month_first_s); }
    Seconds local(bool day_first, const SiteClock& clock) const;

    double day_first_s = std::numeric_limits<double>::quiet_NaN();
    double month_first_s = std::numeric_limits<double>::quiet_NaN();
    /// With an offset, both are in UTC.
    std::optional<float> offset_s;
  };

  struct DueReading {
    Candidates time;
    bool is_date = false;
  };

  /// From the earliest date to the latest, under one reading.
  struct Extent {
    void add(std::optional<Seconds> time);
    Seconds length() const { return fits_all ? latest - earliest : kNever; }
    Seconds earliest = kNever;
    Seconds latest = -kNever;
    bool fits_all = true;
  };

  void refuse_if_year_may_be_first() const;
  void weigh(const DateReading& reading, std::string_view text, const CountedRows& rows);
  void stamp_due(OrderId order);
  void set_dues(std::vector<Order>& orders, bool day_first, const SiteClock& clock) const;
  bool is_day_first(InputReport& report) const;
  std::vector<OffsetTime> times_with_offsets(bool day_first) const;

  const OrderSettings& settings_;
  DateOrder stated_;
  std::deque<Candidates> times_;
  /// Small enough to stay in the cache, unlike `times_`.
  std::vector<bool> is_timed_;

  std::vector<std::optional<DueReading>> dues_;

  // Rows of one order mostly repeat their time, so the last is kept.
  std::string date_;
  std::string time_of_day_;
  std::optional<Candidates> current_;
  std::string due_text_;
  std::optional<DueReading> current_due_;

  // The first cell of each kind, with its place.
  std::string only_day_first_;
  std::string only_month_first_;
  std::string ambiguous_;
  std::string ambiguous_place_;
  std::string without_date_;
  std::string without_century_;
  std::string far_from_its_order_;
  Extent day_first_;
  Extent month_first_;
  Extent year_first_;
  bool has_date_ = false;
  bool is_dotted_ = true;
};

}  // namespace fishbone
