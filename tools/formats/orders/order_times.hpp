#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_settings.hpp"
#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/input_table.hpp"

namespace fishbone {

/// Gives each order the time of its first row that has one. The order of day and month is decided at the end,
/// from every row of every file.
class OrderTimes {
 public:
  OrderTimes(DateOrder stated, OrderClock clock) : stated_(stated), clock_(clock) {}

  /// Reads the time of the current row. Throws InputError if it is none, or contradicts an earlier row.
  void read(std::string_view date, std::string_view time_of_day, const CountedRows& rows);
  /// Reads the due time of the current row. An order takes the earliest of its rows'. Throws as read() does.
  void read_due(std::string_view text, const CountedRows& rows);
  /// The current row belongs to this order.
  void stamp(OrderId order, const CountedRows& rows);
  /// Sets the times of `orders`, which stand by id. Throws InputError if they depend on what is ambiguous.
  void settle(std::vector<Order>& orders, InputReport& report) const;

 private:
  /// NaN where there is none.
  struct Candidates {
    double day_first_s;
    double month_first_s;
  };

  struct DueReading {
    Candidates time;
    bool has_offset = false;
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
  void settle_dues(std::vector<Order>& orders, bool day_first, Seconds shift, InputReport& report) const;
  bool is_day_first(InputReport& report) const;
  /// What is added to all times. One amount for all keeps their sequence and their gaps.
  Seconds clock_shift(InputReport& report) const;

  DateOrder stated_;
  OrderClock clock_;
  /// How many of the times state each offset from UTC.
  std::map<Seconds, std::size_t> offsets_;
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
