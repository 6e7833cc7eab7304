#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/warehouse/units.hpp"

// Times count from 1970-01-01 00:00.
namespace fishbone {

/// What the text of a cell may mean. It has a date, a time of day, or both.
struct DateReading {
  bool has_date() const { return day_first || month_first; }

  /// The midnight of its date, if the day is read before the month, and after it. Each is there if that date
  /// exists; they are equal where the order is not in question, as in 2024-01-02.
  std::optional<Seconds> day_first;
  std::optional<Seconds> month_first;
  /// What a date without a century, such as 24-01-15, would be with the year first.
  std::optional<Seconds> year_first;
  /// Since midnight, less any stated offset from UTC.
  std::optional<Seconds> clock;
  /// As in 01.02.2024, which by custom has the day first.
  bool is_dotted = false;
  /// How far the clock that the text was written by is ahead of UTC, if it says.
  std::optional<Seconds> utc_offset;
};

/// Nothing unless the text is a date or a time of day. `year_first` settles a date without a century.
std::optional<DateReading> read_date(std::string_view text, bool year_first = false);

/// Whether the text is what databases print for no date, such as 0000-00-00 or 0001-01-01.
bool is_zero_date(std::string_view text);

/// A time of day written as 081553 or 81553, which only its column shows to be one.
std::optional<Seconds> read_compact_clock(std::string_view text);

/// Of a spreadsheet's count of days, to the millisecond.
Seconds time_of_serial(double days);

/// Such as "2024-01-02".
std::string iso_day(Seconds time);

/// Such as "2024-01-02 09:56:00", with milliseconds where there are any.
std::string iso_text(Seconds time, bool with_date = true);

}  // namespace fishbone
