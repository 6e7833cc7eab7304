#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/formats/tables/column_values.hpp"
#include "tools/formats/tables/header_words.hpp"

namespace fishbone {

/// What the values of a column look like.
enum class ValueKind {
  kAny,
  /// An id that stands on neighbouring rows, as an order's does.
  kGroupId,
  /// An id that comes back here and there, as a SKU does.
  kItemId,
  kCount,
  kDate,
  kClock
};

/// How the column of a role is told. Headers are as for a HeaderList, and stems as for Stems.
struct ColumnSigns {
  /// The plainest headers. A table that has these is preferred to one that has not.
  std::vector<std::string> usual_headers;
  /// Each group of these ranks after the usual one of its number, and before the next.
  std::vector<std::string> further_headers;
  ValueKind kind = ValueKind::kAny;
  /// A header with one of these stems will do last of all, if the values fit.
  std::string hints;
  /// Of such columns, one that also has one of these comes first.
  std::string favoured;
  /// A header with one of these is never taken on a hint or on its values.
  std::string unlike;
  /// These headers count as hints whatever their values: the first group after the favoured ones, and the
  /// second after all.
  std::vector<std::string> last_resort;
};

/// A column that a reader looks for.
struct ColumnRole {
  /// As under `columns` in a scenario.
  std::string name;
  ColumnSigns signs;
  bool is_required = false;
  /// What the scenario says: headers or numbers from 1, `none`, or nothing.
  std::vector<std::string> stated;
};

/// For ColumnRole::stated.
std::vector<std::string> stated_parts(const std::string& first, const std::vector<std::string>& further = {});

/// Finds the columns of each role from a header row and the values below it.
class ColumnFinder {
 public:
  using Header = std::vector<std::string>;
  using Columns = std::vector<std::size_t>;

  /// How well a row would serve as the header; the better compares greater.
  struct Fit {
    bool has_all_required = false;
    bool has_them_plainly = false;
    std::size_t named_roles = 0;
    auto operator<=>(const Fit&) const = default;
  };

  struct Found {
    /// By role: none, one, or the several that were stated.
    std::vector<Columns> columns;
    /// Whole sentences about guesses, and about likely columns that are not used.
    std::vector<std::string> doubts;

    bool is_taken(std::size_t column) const;
  };

  /// `section` is where a scenario has the `columns`, for messages; empty if it has none. `last_advice` ends
  /// the message about a table in which no column is found.
  ColumnFinder(std::vector<ColumnRole> roles, std::string section, std::string last_advice = "");

  const ColumnRole& role(std::size_t index) const { return roles_[index].role; }
  Fit fit(const Header& row) const;
  /// Grows with each required role that a header has, the more so the plainer its name. A later role
  /// outweighs all before it.
  int required_merit(const Header& row) const;
  /// Whether this is one of the role's known headers.
  bool is_header_of(std::size_t role, const std::string& header) const;
  /// How many of the words in a text of unknown delimiter are headers of some role.
  std::size_t known_words(std::string_view text) const;
  /// Throws one InputError, starting with `place`, for all columns that are missing or cannot be told apart.
  Found find(const Header& header, const SampleColumns& sample, const std::string& place) const;
  /// The columns that are stated for the role, or else its best candidate; there may be none.
  Columns likeliest(std::size_t role, const Header& header, const SampleColumns& sample) const;
  /// The columns that the role's headers or hints fit, the best first.
  Columns candidates(std::size_t role, const Header& header, const SampleColumns& sample) const;

 private:
  struct Match {
    bool is_plain = false;
    bool is_named = false;
    bool is_found = false;
  };

  struct Sought {
    explicit Sought(ColumnRole sought);

    /// `keys` are the row's header keys.
    Match match(const Header& row, const std::vector<std::string>& keys) const;
    /// Whether the header is worth a look at its values.
    bool is_hinted_by(const std::string& header, const std::string& key) const;

    ColumnRole role;
    HeaderList usual;
    HeaderList further;
    HeaderList last_resort;
    Stems hints;
    Stems favoured;
    Stems unlike;
  };
  class Search;

  std::vector<Sought> roles_;
  std::string section_;
  std::string last_advice_;
};

/// The columns that a scenario means by a header or a number.
ColumnFinder::Columns stated_columns(const ColumnFinder::Header& header, const std::string& stated);

/// How to name a column in YAML: by its header in quotes, or by its number where the header would not do.
std::string column_setting(const ColumnFinder::Header& header, std::size_t column);

/// Such as `"qty" (2, 1, 5)`.
std::string column_with_examples(const ColumnFinder::Header& header, const SampleColumns& sample,
                                 std::size_t column);

}  // namespace fishbone
