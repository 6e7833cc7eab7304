#include "tools/formats/tables/number_column.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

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

NumberColumn::NumberColumn(std::string what, const TableSettings& settings, char delimiter)
    : what_(std::move(what)), settings_(settings), delimiter_(delimiter) {}

double NumberColumn::read(const TableCell& cell, const CountedRows& rows) {
  constexpr double kLargest = 1e15;
  last_doubt_.reset();
  if (std::uint32_t whole = 0; cell.text.size() < 10 && is_all_digits(cell.text)) {
    std::from_chars(cell.text.data(), cell.text.data() + cell.text.size(), whole);
    return whole;
  }
  const DecimalMark mark = cell.is_number ? DecimalMark::kPoint : settings_.decimal;
  const auto with_point = mark == DecimalMark::kComma ? std::nullopt : read_number(cell.text, '.');
  const auto with_comma = mark == DecimalMark::kPoint ? std::nullopt : read_number(cell.text, ',');
  const double value = with_point.value_or(with_comma.value_or(std::nan("")));
  if (!(std::abs(value) <= kLargest)) {
    rows.fail(fmt::format("the {} {} is not a number{}", what_, shown(cell.text),
                          std::isnan(value) ? "" : " within the limit of 1e15"));
  }
  if (with_point && with_comma && *with_point != *with_comma) {
    last_doubt_ = {nullptr, *with_point, *with_comma};
    const bool is_usual = delimiter_ == ',' && cell.text.find(',') == std::string_view::npos;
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

void NumberColumn::settle(InputReport& report) {
  const bool is_decided = has_seen_point_ != has_seen_comma_;
  const bool is_comma = is_decided ? has_seen_comma_ : delimiter_ == ';';
  for (const Doubt& doubt : doubts_) *doubt.kept = is_comma ? doubt.with_comma : doubt.with_point;
  if (is_decided || example_.empty()) return;
  report.warn(fmt::format("The {} {} is ambiguous and was read with a decimal {}. {}.", what_, example_,
                          is_comma ? "comma" : "point",
                          settings_.section.empty()
                              ? "Write it without a thousands mark"
                              : fmt::format("Set {}.decimal to point or comma", settings_.section)));
}

}  // namespace fishbone
