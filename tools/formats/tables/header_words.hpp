#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace fishbone {

/// Parts of headers, given with spaces between them. They are found whatever the case, accents and
/// punctuation.
class Stems {
 public:
  explicit Stems(std::string_view stems);
  /// `key` is a header_key.
  bool are_in(std::string_view key) const;

 private:
  std::vector<std::string> stems_;
};

/// What stays of a header however it is typed, without a unit or remark in brackets. Empty for a cell too
/// long to be a header.
std::string header_key(std::string_view header);

/// Whether a header_key starts or ends with a word such as id, no or code.
bool has_id_word(std::string_view key);

/// Whole headers, in groups from the best to the worst. Each group has spaces between its headers.
///
/// `bestell#` stands for that word with id, nr, code or the like before or after it. `name&lineitem` stands
/// for the header `name` in a row where another starts with `lineitem`. Any header may follow the name of a
/// table of order lines, as in `Order Lines/Product` or `VBAP-MATNR`.
class HeaderList {
 public:
  explicit HeaderList(const std::vector<std::string>& groups);

  std::size_t groups() const { return groups_; }
  /// The group that lists a header_key just as it is.
  std::optional<std::size_t> literal_group(const std::string& key) const;
  /// The best group that has a header_key in any form, in a row with these keys.
  std::optional<std::size_t> group(const std::string& key, const std::vector<std::string>& row) const;

 private:
  struct Companioned {
    std::string key;
    std::string companion;
    std::size_t group;
  };

  std::optional<std::size_t> group_of_noun(std::string_view key) const;

  std::size_t groups_;
  std::unordered_map<std::string, std::size_t> literals_;
  std::unordered_map<std::string, std::size_t> nouns_;
  std::vector<Companioned> companioned_;
};

}  // namespace fishbone
