#include "tools/formats/tables/dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::int64_t kSecondsADay = 86'400;
constexpr std::size_t kLongestDate = 64;

/// A run of digits.
struct Digits {
  std::int64_t value = 0;
  std::size_t count = 0;
};

/// The pieces of a date and time, in no order yet.
struct DatePieces {
  std::array<Digits, 6> numbers{};
  std::size_t count = 0;
  /// From 1, where a word gives it.
  int month = 0;
  std::optional<double> clock_s;
  std::optional<bool> is_afternoon;
  std::optional<double> offset_s;
  bool is_dotted = false;
};

std::optional<double> clock_seconds(std::int64_t hour, std::int64_t minute, double second) {
  if (minute > 59 || second >= 61 || hour > (minute == 0 && second == 0 ? 24 : 23)) return std::nullopt;
  return static_cast<double>(hour * 3600 + minute * 60) + second;
}

class DateScanner {
 public:
  explicit DateScanner(std::string_view text) : rest_(text) {}

  std::optional<DatePieces> scan() {
    while (!rest_.empty()) {
      if (!scan_piece()) return std::nullopt;
    }
    return pieces_;
  }

  Digits take_digits() {
    constexpr std::size_t kMostDigits = 18;
    Digits digits;
    for (; !rest_.empty() && is_ascii_digit(rest_[0]); rest_.remove_prefix(1)) {
      if (++digits.count <= kMostDigits) digits.value = digits.value * 10 + (rest_[0] - '0');
    }
    return digits;
  }

  /// The digits after a decimal mark, if one comes next.
  double take_fraction() {
    if (rest_.size() < 2 || !is_ascii_digit(rest_[1]) || !(take(".") || take(","))) return 0;
    const Digits digits = take_digits();
    return static_cast<double>(digits.value) / std::pow(10, std::min<std::size_t>(digits.count, 18));
  }

  bool at_end() const { return rest_.empty(); }

 private:
  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  bool scan_piece() {
    if (is_ascii_digit(rest_[0])) return scan_number();
    if (take(" ") || take("-") || take("/") || take(".") || take(",")) return true;
    if (is_ascii_letter(rest_[0])) return scan_word();
    if (take("上午") || take("午前") || take("오전")) return set_afternoon(false);
    if (take("下午") || take("午後") || take("오후")) return set_afternoon(true);
    return take("年") || take("月") || take("日") || take("号") || take("년") || take("월") || take("일");
  }

  bool set_afternoon(bool is_afternoon) {
    pieces_.is_afternoon = is_afternoon;
    return true;
  }

  bool scan_number() {
    const Digits digits = take_digits();
    if (take(":") || (digits.count <= 2 && rest_.size() == 3 && take("h"))) return scan_clock(digits, ":");
    // Oracle and DB2 part the time with dots.
    const bool has_date = pieces_.count == (pieces_.month != 0 ? 2 : 3);
    if (has_date && digits.count <= 2 && take(".")) return scan_clock(digits, ".");
    if (pieces_.count == pieces_.numbers.size()) return false;
    if (pieces_.count == 0) pieces_.is_dotted = rest_.starts_with('.');
    pieces_.numbers[pieces_.count++] = digits;
    return true;
  }

  bool scan_clock(Digits hour, std::string_view separator) {
    const Digits minute = take_digits();
    if (pieces_.clock_s || minute.count == 0) return false;
    double second = 0;
    if (take(separator)) {
      second = static_cast<double>(take_digits().value);
      // SQL Server puts a colon before the milliseconds.
      second += take(":") ? static_cast<double>(take_digits().value) / 1000 : take_fraction();
    }
    pieces_.clock_s = clock_seconds(hour.value, minute.value, second);
    return pieces_.clock_s && scan_offset();
  }

  bool scan_offset() {
    take(" ");
    const int sign = take("+") ? 1 : take("-") ? -1 : 0;
    if (sign == 0) return true;
    const Digits first = take_digits();
    const std::int64_t hours = first.count == 4 ? first.value / 100 : first.value;
    const std::int64_t minutes = first.count == 4 ? first.value % 100 : take(":") ? take_digits().value : 0;
    const std::optional<double> offset = clock_seconds(hours, minutes, 0);
    pieces_.offset_s = sign * offset.value_or(0);
    return first.count > 0 && offset;
  }

  bool scan_word() {
    constexpr std::array<std::string_view, 12> kMonths{"january",   "february", "march",    "april",
                                                       "may",       "june",     "july",     "august",
                                                       "september", "october",  "november", "december"};
    constexpr std::array<std::string_view, 7> kWeekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                        "friday", "saturday", "sunday"};
    constexpr std::array<std::string_view, 7> kFillers{"t", "z", "st", "nd", "rd", "th", "at"};
    if (take("a.m.")) return set_afternoon(false);
    if (take("p.m.")) return set_afternoon(true);
    std::string word;
    for (; !rest_.empty() && is_ascii_letter(rest_[0]); rest_.remove_prefix(1))
      word += static_cast<char>(rest_[0] | 0x20);
    if ((word == "z" || word == "utc" || word == "gmt") && !pieces_.offset_s) pieces_.offset_s = 0;
    if (std::ranges::find(kFillers, word) != kFillers.end()) return true;
    if (word == "am" || word == "pm") return set_afternoon(word == "pm") && scan_offset();
    if (word == "utc" || word == "gmt") return scan_offset();
    const auto is_named = [&](std::string_view name) { return word.size() >= 3 && name.starts_with(word); };
    if (const auto* month = std::ranges::find_if(kMonths, is_named); month != kMonths.end()) {
      const bool is_first = pieces_.month == 0;
      pieces_.month = static_cast<int>(month - kMonths.begin()) + 1;
      return is_first;
    }
    return std::ranges::any_of(kWeekdays, is_named) || (pieces_.clock_s && skip_zone(word));
  }

  /// Such as AEDT or Europe/Berlin. Several zones share an abbreviation, so the time stays on its own clock.
  bool skip_zone(std::string_view word) {
    constexpr std::array<std::string_view, 7> kOthers{"mez", "mesz", "msk", "uhr", "wib", "wita", "hrs"};
    if (rest_.size() > 1 && rest_[0] == '/' && is_ascii_letter(rest_[1])) {
      rest_.remove_prefix(std::min(rest_.find(' '), rest_.size()));
      return true;
    }
    return (word.size() >= 2 && word.size() <= 5 && word.ends_with('t')) ||
           std::ranges::find(kOthers, word) != kOthers.end();
  }

  std::string_view rest_;
  DatePieces pieces_;
};

std::optional<Seconds> midnight_of(Digits year, std::int64_t month, std::int64_t day) {
  if ((year.count != 2 && year.count != 4) || month > 12 || day > 31) return std::nullopt;
  const std::int64_t century = year.count == 4 ? 0 : year.value < 70 ? 2000 : 1900;
  const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(century + year.value)),
                                         std::chrono::month(month), std::chrono::day(day)};
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch();
}

/// Splits runs such as 20240102 and 095600 into their fields.
void split_compact_numbers(DatePieces& pieces) {
  const Digits date = pieces.numbers[0];
  const Digits clock = pieces.numbers[1];
  const bool has_clock = pieces.count == 2 && (clock.count == 4 || clock.count == 6);
  if (date.count != 8 || !(pieces.count == 1 || has_clock)) return;
  const std::int64_t hhmmss = clock.count == 4 ? clock.value * 100 : clock.value;
  pieces.numbers = {Digits{date.value / 10'000, 4}, {date.value / 100 % 100, 2}, {date.value % 100, 2},
                    {hhmmss / 10'000, 2},           {hhmmss / 100 % 100, 2},     {hhmmss % 100, 2}};
  pieces.count = has_clock ? 6 : 3;
}

/// Sets the date from the first numbers; false if there is no such date.
bool assemble_date(const DatePieces& pieces, bool year_first, DateReading& reading) {
  const auto& [a, b, c, hour, minute, second] = pieces.numbers;
  if (pieces.month != 0) {
    reading.day_first = a.count == 4 || (year_first && b.count <= 2) ? midnight_of(a, pieces.month, b.value)
                                                                     : midnight_of(b, pieces.month, a.value);
    reading.month_first = reading.day_first;
  } else if (a.count == 4 || (year_first && c.count <= 2)) {
    reading.day_first = reading.month_first = midnight_of(a, b.value, c.value);
  } else {
    reading.day_first = midnight_of(c, b.value, a.value);
    reading.month_first = midnight_of(c, a.value, b.value);
    if (c.count == 2) reading.year_first = midnight_of(a, b.value, c.value);
    reading.is_dotted = pieces.is_dotted;
  }
  return reading.has_date();
}

std::optional<DateReading> assemble(DatePieces pieces, bool year_first) {
  split_compact_numbers(pieces);
  if (pieces.count >= 5 && !pieces.clock_s) {
    const auto& numbers = pieces.numbers;
    pieces.clock_s = clock_seconds(numbers[3].value, numbers[4].value, static_cast<double>(numbers[5].value));
    if (pieces.clock_s) pieces.count = 3;
  }
  DateReading reading;
  const bool is_clock_alone = pieces.count == 0 && pieces.month == 0 && pieces.clock_s;
  if (!is_clock_alone &&
      (pieces.count != (pieces.month != 0 ? 2 : 3) || !assemble_date(pieces, year_first, reading))) {
    return std::nullopt;
  }
  if (pieces.clock_s) {
    constexpr double kNoon = kSecondsADay / 2.0;
    double seconds = *pieces.clock_s;
    if (pieces.is_afternoon && seconds < kNoon + 3600) {
      seconds = std::fmod(seconds, kNoon) + (*pieces.is_afternoon ? kNoon : 0);
    }
    reading.clock = Seconds(seconds - pieces.offset_s.value_or(0));
    if (pieces.offset_s) reading.utc_offset = Seconds(*pieces.offset_s);
  }
  return reading;
}

DateReading reading_of(Seconds time) {
  const Seconds midnight(std::floor(time.count() / kSecondsADay) * kSecondsADay);
  return {.day_first = midnight, .month_first = midnight, .clock = time - midnight};
}

DateReading reading_of_unix_time(Seconds time) {
  DateReading reading = reading_of(time);
  reading.utc_offset = Seconds(0);
  return reading;
}

/// A lone number is told by its length: a share of a day, a spreadsheet's days, or Unix time.
std::optional<DateReading> read_numeric_date(Digits whole, double fraction) {
  const double number = static_cast<double>(whole.value) + fraction;
  if (whole.count == 1 && whole.value == 0)
    return DateReading{.clock = time_of_serial(number) - time_of_serial(0)};
  if (whole.count == 5 && whole.value >= 20'000 && whole.value < 80'000)
    return reading_of(time_of_serial(number));
  // From 2 billion on, ten digits are more likely yyyymmddhh.
  if (whole.count == 10 && whole.value < 2'000'000'000) return reading_of_unix_time(Seconds(number));
  if (whole.count == 13) return reading_of_unix_time(Seconds(number / 1000));
  if (whole.count != 8 && whole.count != 12 && whole.count != 14) return std::nullopt;
  const std::int64_t clock_scale = whole.count == 8 ? 1 : whole.count == 12 ? 10'000 : 1'000'000;
  return assemble(
      {.numbers = {Digits{whole.value / clock_scale, 8}, {whole.value % clock_scale, whole.count - 8}},
       .count = whole.count == 8 ? 1U : 2U},
      false);
}

/// Java names the zone in square brackets after the offset, and JavaScript in round ones.
std::string_view without_zone_name(std::string_view text) {
  const std::size_t bracket = text.find_first_of("[(");
  const bool follows_clock = bracket != std::string_view::npos && text.find(':') < bracket;
  const bool is_name = follows_clock && (text.ends_with(']') || text.ends_with(')')) &&
                       std::ranges::none_of(text.substr(bracket), is_ascii_digit);
  return is_name ? text.substr(0, bracket) : text;
}

}  // namespace

bool is_zero_date(std::string_view text) {
  constexpr std::array<std::string_view, 8> kStarts{"0000-00-00", "0000/00/00", "00.00.0000", "00/00/0000",
                                                    "00-00-0000", "0001-01-01", "01.01.0001", "01/01/0001"};
  if (text.starts_with("1/1/0001")) return true;
  return text.starts_with('0') &&
         (text == "00000000" || text == "00.00.00" || text == "00/00/00" ||
          std::ranges::any_of(kStarts, [&](std::string_view start) { return text.starts_with(start); }));
}

std::optional<DateReading> read_date(std::string_view text, bool year_first) {
  // This is how .NET writes Unix time in JSON.
  if (constexpr std::string_view kOpening = "/Date("; text.starts_with(kOpening))
    text = text.substr(kOpening.size(), text.find_first_of("+-)") - kOpening.size());
  text = without_zone_name(text);
  if (text.size() > kLongestDate) return std::nullopt;
  DateScanner number(text);
  const Digits whole = number.take_digits();
  const double fraction = number.take_fraction();
  if (number.at_end()) return read_numeric_date(whole, fraction);
  const std::optional<DatePieces> pieces = DateScanner(text).scan();
  return pieces ? assemble(*pieces, year_first) : std::nullopt;
}

std::optional<Seconds> read_compact_clock(std::string_view text) {
  if (text.size() < 5 || text.size() > 6 || !is_all_digits(text)) return std::nullopt;
  const std::int64_t digits = DateScanner(text).take_digits().value;
  const auto seconds = clock_seconds(digits / 10'000, digits / 100 % 100, static_cast<double>(digits % 100));
  return seconds ? std::optional(Seconds(*seconds)) : std::nullopt;
}

Seconds time_of_serial(double days) {
  constexpr double kSerialOf1970 = 25'569;
  return Seconds(std::round((days - kSerialOf1970) * kSecondsADay * 1000) / 1000);
}

std::string iso_day(Seconds time) {
  const std::string text = iso_text(time);
  return text.substr(0, text.find(' '));
}

std::string iso_text(Seconds time, bool with_date) {
  const auto exact = std::chrono::round<std::chrono::milliseconds>(time);
  const auto days = std::chrono::floor<std::chrono::days>(exact);
  const std::chrono::year_month_day date{std::chrono::sys_days(days)};
  const std::chrono::hh_mm_ss clock(exact - days);
  std::string text =
      !with_date ? ""
                 : fmt::format("{:04}-{:02}-{:02} ", static_cast<int>(date.year()),
                               static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  text += fmt::format("{:02}:{:02}:{:02}", clock.hours().count(), clock.minutes().count(),
                      clock.seconds().count());
  return clock.subseconds().count() == 0 ? text : fmt::format("{}.{:03}", text, clock.subseconds().count());
}

}  // namespace fishbone
