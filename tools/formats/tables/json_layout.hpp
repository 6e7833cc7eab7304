#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "tools/formats/table_settings.hpp"
#include "tools/formats/tables/columns.hpp"

namespace fishbone {

/// How JSON makes a table: a row for each item of one list, with the fields of the objects round that item.
struct JsonLayout {
  struct Column {
    std::string path;
    std::string header;
    /// Its place in `levels`.
    std::size_t level = 0;
    /// It is a list of plain values, each of which is for the next row.
    bool is_list = false;
    /// It is a list of an id and a name, of which the id is read.
    bool is_reference = false;
  };

  /// The paths of the lists, from that of the records down to that of the rows.
  std::vector<std::string> levels;
  std::vector<Column> columns;
  /// A key such as `id` in the list `items` has become `item.id`.
  bool names_rows_by_list = false;
  /// All paths that the start of the text has.
  std::unordered_set<std::string> known_paths;
  /// Other lists that might be meant.
  std::vector<std::string> rivals;
};

/// Such as "orders.line_items", or "top".
std::string json_list_name(const std::string& path);

/// Chooses the list in which `columns` finds the most, unless `settings.sheet` names one. `head` is the start
/// of the file `name`, or all of it. Throws InputError.
JsonLayout json_layout(const std::string& head, bool is_whole, const std::string& name,
                       const TableSettings& settings, const ColumnFinder& columns);

}  // namespace fishbone
