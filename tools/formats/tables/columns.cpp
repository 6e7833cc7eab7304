#include "tools/formats/tables/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kLongestHeader = 100;

bool is_turned_off(const ColumnRole& role) {
  return !role.is_required && role.stated == "none";
}

/// Without a unit or remark in brackets, as in "Quantity (pcs)".
std::string_view without_remark(std::string_view header) {
  const std::size_t bracket = std::min(header.find_first_of("(["), header.find("（"));
  return bracket == 0 ? header : header.substr(0, bracket);
}

std::vector<std::size_t> columns_named(const ColumnFinder::Header& header, const std::string& name) {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  const std::string key = name_key(name);
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (header[column] == name) exact.push_back(column);
    if (!key.empty() && header[column].size() <= kLongestHeader && name_key(header[column]) == key) {
      alike.push_back(column);
    }
  }
  return exact.empty() ? alike : exact;
}

/// A number is always a position, so that data such as a quantity of 2 is never taken for its header.
std::vector<std::size_t> stated_columns(const ColumnFinder::Header& header, const std::string& stated) {
  constexpr std::size_t kMostDigits = 5;
  if (!is_all_digits(stated) || stated.size() > kMostDigits) return columns_named(header, stated);
  const std::size_t number = std::stoul(stated);
  if (number < 1 || number > header.size()) return {};
  return {number - 1};
}

std::string header_list(const ColumnFinder::Header& header) {
  constexpr std::size_t kMostShown = 30;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < std::min(header.size(), kMostShown); ++column) {
    names.push_back(shown(header[column]));
  }
  return joined(names) + (header.size() > kMostShown ? ", ..." : "");
}

}  // namespace

ColumnFinder::ColumnFinder(std::vector<ColumnRole> roles, std::string section)
    : roles_(std::move(roles)), section_(std::move(section)) {
  for (std::size_t role = 0; role < roles_.size(); ++role) {
    for (std::size_t group = 0; group < roles_[role].headers.size(); ++group) {
      std::istringstream headers(roles_[role].headers[group]);
      for (std::string header; headers >> header;) known_.insert({header, {role, group}});
    }
  }
}

ColumnFinder::Guesses ColumnFinder::guess(const Header& header) const {
  Guesses guesses;
  for (const ColumnRole& role : roles_) guesses.emplace_back(role.headers.size());
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (header[column].size() > kLongestHeader) continue;
    const auto [first, last] = known_.equal_range(name_key(without_remark(header[column])));
    for (auto known = first; known != last; ++known)
      guesses[known->second.first][known->second.second].push_back(column);
  }
  return guesses;
}

ColumnFinder::Fit ColumnFinder::fit(const Header& row) const {
  const Guesses guesses = guess(row);
  Fit fit{true};
  for (std::size_t role = 0; role < roles_.size(); ++role) {
    const std::string& stated = roles_[role].stated;
    const bool is_guessed =
        std::ranges::any_of(guesses[role], [](const auto& group) { return !group.empty(); });
    const bool is_found = stated.empty() ? is_guessed : !stated_columns(row, stated).empty();
    if (roles_[role].is_required && !is_found) fit.has_all_required = false;
    if (is_guessed || (is_found && !is_all_digits(stated))) ++fit.named_roles;
  }
  return fit;
}

std::string ColumnFinder::advice(const ColumnRole& role) const {
  if (section_.empty()) return fmt::format("head exactly one column \"{}\"", role.name);
  return fmt::format("set {}.columns.{} to its header or number", section_, role.name);
}

std::optional<std::size_t> ColumnFinder::choose(const ColumnRole& role,
                                                const std::vector<std::size_t>& columns, const Header& header,
                                                const std::string& place) const {
  if (columns.size() > 1) {
    throw InputError(fmt::format("{}: columns {} ({}) and {} ({}) fit equally as the {} column; {}", place,
                                 columns[0] + 1, shown(header[columns[0]]), columns[1] + 1,
                                 shown(header[columns[1]]), role.name, advice(role)));
  }
  if (!columns.empty()) return columns[0];
  if (!role.stated.empty()) {
    throw InputError(fmt::format("{}: {}.columns.{} is {}, but the columns are {}{}", place, section_,
                                 role.name, shown(role.stated), header_list(header),
                                 did_you_mean(role.stated, header)));
  }
  if (!role.is_required) return std::nullopt;
  throw InputError(fmt::format(
      "{}: found no {} column among {}; {}{}", place, role.name, header_list(header), advice(role),
      role.name == "order" ? ", or orders.format to baskets if a row is a whole order" : ""));
}

ColumnFinder::Columns ColumnFinder::find(const Header& header, const std::string& place) const {
  Columns columns(roles_.size());
  const auto is_taken = [&](std::size_t column) {
    return std::ranges::find(columns, column) != columns.end();
  };
  for (std::size_t role = 0; role < roles_.size(); ++role) {
    if (roles_[role].stated.empty() || is_turned_off(roles_[role])) continue;
    const auto column = choose(roles_[role], stated_columns(header, roles_[role].stated), header, place);
    if (column && is_taken(*column)) {
      throw InputError(fmt::format("{}: {}.columns names column {} twice", place, section_, *column + 1));
    }
    columns[role] = column;
  }
  Guesses guesses = guess(header);
  for (std::size_t role = 0; role < roles_.size(); ++role) {
    if (!roles_[role].stated.empty()) continue;
    std::vector<std::size_t> best;
    for (std::vector<std::size_t>& group : guesses[role]) {
      std::erase_if(group, is_taken);
      if (best.empty()) best = group;
    }
    columns[role] = choose(roles_[role], best, header, place);
  }
  return columns;
}

}  // namespace fishbone
