#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace fishbone {

/// A column that a reader looks for.
struct ColumnRole {
  /// As under `columns` in a scenario.
  std::string name;
  /// Its usual headers in the form of name_key, split by spaces. A group counts only if no earlier one fits.
  std::vector<std::string> headers;
  bool is_required = false;
  /// What the scenario says: a header, a number from 1, `none`, or nothing.
  std::string stated;
};

/// Finds the column of each role in a header row.
class ColumnFinder {
 public:
  using Header = std::vector<std::string>;
  /// By role.
  using Columns = std::vector<std::optional<std::size_t>>;

  /// How well a row would serve as the header; the better compares greater.
  struct Fit {
    bool has_all_required = false;
    std::size_t named_roles = 0;
    auto operator<=>(const Fit&) const = default;
  };

  /// `section` is where a scenario has the `columns`, for messages; empty if it has none.
  ColumnFinder(std::vector<ColumnRole> roles, std::string section);

  const std::vector<ColumnRole>& roles() const { return roles_; }
  Fit fit(const Header& row) const;
  /// Throws InputError, starting with `place`, if a column is missing or two fit equally.
  Columns find(const Header& header, const std::string& place) const;

 private:
  /// By role, then by group of headers: the columns that fit.
  using Guesses = std::vector<std::vector<std::vector<std::size_t>>>;

  Guesses guess(const Header& header) const;
  std::string advice(const ColumnRole& role) const;
  std::optional<std::size_t> choose(const ColumnRole& role, const std::vector<std::size_t>& columns,
                                    const Header& header, const std::string& place) const;

  std::vector<ColumnRole> roles_;
  std::string section_;
  /// From a usual header to its role and group.
  std::unordered_multimap<std::string, std::pair<std::size_t, std::size_t>> known_;
};

}  // namespace fishbone
