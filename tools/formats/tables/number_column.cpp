#include "tools/formats/tables/number_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Takes off a sign as people and ledgers write it: -1, −1, 1- or (1).
bool take_minus(std::string_view& text) {
  for (const std::string_view minus : {"-", "\u2212"}) {
    if (text.starts_with(minus)) {
      text.remove_prefix(minus.size());
      return true;
    }
  }
  if (text.ends_with('-')) {
    text.remove_suffix(1);
    return true;
  }
  const bool in_brackets = text.starts_with('(') && text.ends_with(')');
  if (in_brackets) text.remove_suffix(1);
  if (in_brackets || text.starts_with('+')) text.remove_prefix(1);
  return in_brackets;
}

/// The length of a mark that `text` starts with and that is followed by three digits, or 0.
std::size_t group_mark_length(std::string_view text, char decimal_mark) {
  for (const std::string_view mark : {decimal_mark == '.' ? "," : ".", " ", "'", "\u2019"}) {
    if (!text.starts_with(mark)) continue;
    const std::string_view rest = text.substr(mark.size());
    return std::min(rest.find_first_not_of("0123456789"), rest.size()) == 3 ? mark.size() : 0;
  }
  return 0;
}

/// What the first rows of a table show of how it writes numbers.
struct NumberHabits {
  explicit NumberHabits(const SampleColumns& sample) {
    for (const SampleRow& row : sample.rows()) {
      for (const std::string& cell : row.cells) weigh(cell);
    }
  }

  void weigh(std::string_view cell) {
    // Ids such as 1.10 are rare, but two decimals are the mark of prices.
    const char mark = cell.size() > 3 ? cell[cell.size() - 3] : ' ';
    const bool is_price = (mark == '.' || mark == ',') && read_number(cell, mark);
    has_points |= is_price && mark == '.';
    has_commas |= is_price && mark == ',';
    const std::optional<DateReading> date = cell.find('.') <= 2 ? read_date(cell) : std::nullopt;
    has_dotted_dates |= date && date->is_dotted;
  }

  bool has_points = false;
  bool has_commas = false;
  bool has_dotted_dates = false;
};

}  // namespace

std::optional<double> read_number(std::string_view text, char decimal_mark) {
  const std::string ordinary = ordinary_letters(text);
  text = ordinary;
  const bool is_negative = take_minus(text);
  std::string plain;
  for (; !text.empty() && is_ascii_digit(text[0]); text.remove_prefix(1)) plain += text[0];
  if (!plain.empty() && plain.size() <= 3 && plain[0] != '0') {
    while (const std::size_t mark = group_mark_length(text, decimal_mark)) {
      plain += text.substr(mark, 3);
      text.remove_prefix(mark + 3);
    }
  }
  if (text.starts_with(decimal_mark)) {
    plain += '.';
    text.remove_prefix(1);
  }
  if (plain.empty() || text.find('.') != std::string_view::npos) return std::nullopt;
  plain += text;
  double number = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), number);
  if (error != std::errc() || end != plain.data() + plain.size()) return std::nullopt;
  return is_negative ? -number : number;
}

int read_whole_cell(const TableCell& cell, int least, int most, std::string_view what,
                    const CountedRows& rows) {
  std::optional<double> found;
  for (const char mark : {'.', ','}) {
    const std::optional<double> number =
        mark == ',' && cell.is_number ? std::nullopt : read_number(cell.text, mark);
    if (!number || *number != std::floor(*number) || *number < least || *number > most) continue;
    if (found && found != number)
      rows.fail(fmt::format("the {} {} is ambiguous; write digits only", what, shown(cell.text)));
    found = number;
  }
  if (!found)
    rows.fail(
        fmt::format("the {} {} is not a whole number from {} to {}", what, shown(cell.text), least, most));
  return static_cast<int>(*found);
}

NumberColumn::NumberColumn(std::string what, const InputTable& table)
    : what_(std::move(what)), table_(table) {}

double NumberColumn::read(const TableCell& cell, const CountedRows& rows) {
  constexpr double kLargest = 1e15;
  last_doubt_.reset();
  if (std::uint32_t whole = 0; cell.text.size() < 10 && is_all_digits(cell.text)) {
    std::from_chars(cell.text.data(), cell.text.data() + cell.text.size(), whole);
    has_seen_whole_ = true;
    return whole;
  }
  const DecimalMark mark = cell.is_number ? DecimalMark::kPoint : table_.settings().decimal;
  const auto with_point = mark == DecimalMark::kComma ? std::nullopt : read_number(cell.text, '.');
  const auto with_comma = mark == DecimalMark::kPoint ? std::nullopt : read_number(cell.text, ',');
  const double value = with_point.value_or(with_comma.value_or(std::nan("")));
  if (!(std::abs(value) <= kLargest)) {
    rows.fail(fmt::format("the {} {} is not a number{}", what_, shown(cell.text),
                          std::isnan(value) ? "" : " within the limit of 1e15"));
  }
  if (with_point && with_comma && *with_point != *with_comma) {
    last_doubt_ = {nullptr, *with_point, *with_comma};
    const bool is_usual = table_.delimiter() == ',' && cell.text.find(',') == std::string_view::npos;
    if (example_.empty() && !is_usual) example_ = fmt::format("{} at {}", shown(cell.text), rows.place());
  } else if (!cell.is_number) {
    has_seen_point_ |= !with_comma;
    has_seen_comma_ |= !with_point;
  }
  return value;
}

void NumberColumn::keep_in(double& value) {
  if (last_doubt_) doubts_.push_back({&value, last_doubt_->with_point, last_doubt_->with_comma});
}

std::optional<bool> NumberColumn::has_decimal_comma() const {
  if (has_seen_point_ != has_seen_comma_) return has_seen_comma_;
  if (has_seen_point_ || doubts_.empty()) return std::nullopt;
  const NumberHabits habits(table_.sample());
  // The numbers that a workbook stores have points, whatever its texts have.
  if (habits.has_commas != habits.has_points && (habits.has_commas || table_.delimiter() != 0))
    return habits.has_commas;
  // Lands that dot their dates have a decimal comma, and there a weight such as 2.750 would not stand beside
  // 800.
  const auto is_thousands = [](const Doubt& doubt) { return doubt.with_comma > doubt.with_point; };
  if (habits.has_dotted_dates && !habits.has_points && table_.delimiter() != ',' &&
      (has_seen_whole_ || std::ranges::none_of(doubts_, is_thousands)))
    return true;
  return std::nullopt;
}

void NumberColumn::settle(InputReport& report) {
  const std::optional<bool> decided = has_decimal_comma();
  const bool is_comma = decided.value_or(table_.delimiter() == ';');
  for (const Doubt& doubt : doubts_) *doubt.kept = is_comma ? doubt.with_comma : doubt.with_point;
  if (example_.empty() || has_seen_point_ != has_seen_comma_) return;
  const char* mark = is_comma ? "comma" : "point";
  if (decided) return report.detect("decimal mark", fmt::format("{}, by the file's prices or dates", mark));
  const std::string& section = table_.settings().section;
  report.warn(fmt::format("The {} {} is ambiguous and was read with a decimal {}. {}.", what_, example_, mark,
                          section.empty() ? "Write it without a thousands mark"
                                          : fmt::format("Set {}.decimal to point or comma", section)));
}

}  // namespace fishbone
