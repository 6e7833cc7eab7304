// What can be told from a header row alone. column_search.cpp also weighs the values.
#include "tools/formats/tables/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

ColumnFinder::Columns columns_named(const ColumnFinder::Header& header, const std::string& name) {
  constexpr std::size_t kLongestHeader = 100;
  ColumnFinder::Columns exact;
  ColumnFinder::Columns alike;
  const std::string key = name_key(name);
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (header[column] == name) exact.push_back(column);
    if (!key.empty() && header[column].size() <= kLongestHeader && name_key(header[column]) == key) {
      alike.push_back(column);
    }
  }
  return exact.empty() ? alike : exact;
}

std::vector<std::string> header_keys(const ColumnFinder::Header& row) {
  std::vector<std::string> keys;
  for (const std::string& cell : row)
    keys.push_back(cell.empty() || is_ascii_digit(cell[0]) ? "" : header_key(cell));
  return keys;
}

}  // namespace

std::vector<std::string> stated_parts(const std::string& first, const std::vector<std::string>& further) {
  if (first.empty()) return {};
  std::vector<std::string> parts{first};
  parts.insert(parts.end(), further.begin(), further.end());
  return parts;
}

/// A number is always a position, so that data such as a quantity of 2 is never taken for its header.
ColumnFinder::Columns stated_columns(const ColumnFinder::Header& header, const std::string& stated) {
  constexpr std::size_t kMostDigits = 5;
  if (!is_all_digits(stated) || stated.size() > kMostDigits) return columns_named(header, stated);
  const std::size_t number = std::stoul(stated);
  if (number < 1 || number > header.size()) return {};
  return {number - 1};
}

std::string column_setting(const ColumnFinder::Header& header, std::size_t column) {
  const std::string& name = header[column];
  // It is to be pasted into YAML, or into a shell between single quotes.
  const bool is_plain =
      shown(name) == '"' + name + '"' && name.find_first_of("\"'\\\x7f") == std::string::npos;
  const bool is_clear = is_plain && !name.empty() && name != "none" &&
                        stated_columns(header, name) == ColumnFinder::Columns{column};
  return is_clear ? shown(name) : std::to_string(column + 1);
}

std::string column_with_examples(const ColumnFinder::Header& header, const SampleColumns& sample,
                                 std::size_t column) {
  std::vector<std::string> examples;
  for (const std::string& example : sample[column].examples) {
    const std::string quoted = shown(example);
    examples.push_back(example.find(',') == std::string::npos ? quoted.substr(1, quoted.size() - 2) : quoted);
  }
  return fmt::format("{} ({})",
                     header[column].empty() ? fmt::format("column {}", column + 1) : shown(header[column]),
                     examples.empty() ? "empty" : joined(examples));
}

ColumnFinder::Sought::Sought(ColumnRole sought)
    : role(std::move(sought)),
      usual(role.signs.usual_headers),
      further(role.signs.further_headers),
      last_resort(role.signs.last_resort),
      hints(role.signs.hints),
      favoured(role.signs.favoured),
      unlike(role.signs.unlike) {}

bool ColumnFinder::Sought::is_hinted_by(const std::string& header, const std::string& key) const {
  // Data such as "Order 12", and a whole row that the wrong delimiter left in one piece, are no headers.
  if (header.find_first_of("0123456789,;|\t") != std::string::npos) return false;
  if (!hints.are_in(key) || unlike.are_in(key)) return false;
  const bool is_id = role.signs.kind == ValueKind::kGroupId || role.signs.kind == ValueKind::kItemId;
  return !is_id || has_id_word(key) || favoured.are_in(key);
}

bool ColumnFinder::Found::is_taken(std::size_t column) const {
  return std::ranges::any_of(
      columns, [&](const Columns& parts) { return std::ranges::find(parts, column) != parts.end(); });
}

ColumnFinder::ColumnFinder(std::vector<ColumnRole> roles, std::string section, std::string last_advice)
    : section_(std::move(section)), last_advice_(std::move(last_advice)) {
  for (ColumnRole& role : roles) roles_.emplace_back(std::move(role));
}

ColumnFinder::Match ColumnFinder::Sought::match(const Header& row,
                                                const std::vector<std::string>& keys) const {
  Match match;
  auto& [is_plain, is_named, is_found] = match;
  for (std::size_t column = 0; column < row.size() && !is_plain; ++column) {
    if (keys[column].empty()) continue;
    is_plain = usual.literal_group(keys[column]).has_value();
    is_named = is_named || is_plain || further.group(keys[column], keys);
    is_found = is_found || is_named || (role.is_required && is_hinted_by(row[column], keys[column]));
  }
  if (role.stated.empty()) return match;
  is_plain = is_found = std::ranges::all_of(
      role.stated, [&](const std::string& part) { return !stated_columns(row, part).empty(); });
  is_named |= is_found && !is_all_digits(role.stated[0]);
  return match;
}

ColumnFinder::Fit ColumnFinder::fit(const Header& row) const {
  const std::vector<std::string> keys = header_keys(row);
  Fit fit{true, true};
  for (const Sought& sought : roles_) {
    const Match match = sought.match(row, keys);
    fit.has_all_required &= match.is_found || !sought.role.is_required;
    fit.has_them_plainly &= match.is_plain || !sought.role.is_required;
    fit.named_roles += match.is_named ? 1 : 0;
  }
  return fit;
}

int ColumnFinder::required_merit(const Header& row) const {
  const std::vector<std::string> keys = header_keys(row);
  int merit = 0;
  int weight = 1;
  for (const Sought& sought : roles_) {
    if (!sought.role.is_required) continue;
    const Match match = sought.match(row, keys);
    merit += weight * (match.is_plain ? 3 : !match.is_found ? 0 : match.is_named ? 2 : 1);
    weight *= 4;
  }
  return merit;
}

bool ColumnFinder::is_header_of(std::size_t role, const std::string& header) const {
  const std::string key = header_key(header);
  return roles_[role].usual.literal_group(key) || roles_[role].further.group(key, {});
}

ColumnFinder::Columns ColumnFinder::likeliest(std::size_t role, const Header& header,
                                              const SampleColumns& sample) const {
  Columns columns;
  for (const std::string& part : roles_[role].role.stated) {
    const Columns named = stated_columns(header, part);
    if (named.empty()) return {};
    columns.push_back(named[0]);
  }
  if (!columns.empty()) return columns;
  columns = candidates(role, header, sample);
  columns.resize(std::min<std::size_t>(columns.size(), 1));
  return columns;
}

std::size_t ColumnFinder::known_words(std::string_view text) const {
  Header words;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(",;|\t\r\n\"<>", start), text.size());
    if (const std::string_view word = text.substr(start, end - start); !is_ascii(word))
      words.emplace_back(word);
  }
  return fit(words).named_roles;
}

}  // namespace fishbone
