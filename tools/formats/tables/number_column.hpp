#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/formats/tables/input_table.hpp"

namespace fishbone {

/// A finite number written with `decimal_mark`, '.' or ',', and perhaps with its thousands in groups.
std::optional<double> read_number(std::string_view text, char decimal_mark);

/// A cell that must hold a whole number from `least` to `most`; `what` names it in the InputError.
int read_whole_cell(const TableCell& cell, int least, int most, std::string_view what,
                    const CountedRows& rows);

/// Reads the numbers of one column of one file. Whether 1,234 is over a thousand is decided from all of them,
/// or else from the habits of the other columns.
class NumberColumn {
 public:
  /// `what` names the column in messages.
  NumberColumn(std::string what, const InputTable& table);

  /// Throws InputError unless the cell is a number. The value has its final sign, but may change in settle().
  double read(const TableCell& cell, const CountedRows& rows);
  /// Says where the value last read is kept, an address that must hold until settle().
  void keep_in(double& value);
  /// Corrects the values kept, and warns if the file leaves their meaning open.
  void settle(InputReport& report);

 private:
  struct Doubt {
    double* kept;
    double with_point;
    double with_comma;
  };

  /// Returns nothing if the file does not show it.
  std::optional<bool> has_decimal_comma() const;

  std::string what_;
  const InputTable& table_;
  bool has_seen_whole_ = false;
  bool has_seen_point_ = false;
  bool has_seen_comma_ = false;
  std::optional<Doubt> last_doubt_;
  std::vector<Doubt> doubts_;
  /// The first doubtful cell that is worth a warning, with its place.
  std::string example_;
};

}  // namespace fishbone
