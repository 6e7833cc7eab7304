#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// Counts the values of a column that may mark rows as cancelled, refunded or shipped by others.
class StatusColumn {
 public:
  struct Verdict {
    /// The values of the other rows, or a placeholder if there are none.
    std::vector<std::string> picked;
    /// Such as `"Cancelled" or "Refunded"`.
    std::string unpicked;
    std::size_t unpicked_rows = 0;
  };

  static bool may_have_header(const std::string& header);

  explicit StatusColumn(const std::string& header);

  void count(const std::string& value);
  /// Returns nothing if all rows seem to be picked.
  std::optional<Verdict> verdict() const;

 private:
  bool is_unpicked(const std::string& value) const;

  /// Any value but an empty or false one marks the row, as under "Cancelled at".
  bool is_mark_ = false;
  /// It tells goods from downloads and the like.
  bool names_kind_ = false;
  bool names_shipper_ = false;
  std::map<std::string, std::size_t> rows_;
  std::size_t marked_rows_ = 0;
};

}  // namespace fishbone
