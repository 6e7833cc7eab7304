#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tools/formats/byte_source.hpp"
#include "tools/formats/table_settings.hpp"
#include "tools/formats/tables/columns.hpp"
#include "tools/formats/tables/rows.hpp"

namespace fishbone {

/// The first rows of a table that are not empty.
struct TableSample {
  struct Row {
    std::size_t line = 0;
    std::vector<std::string> cells;
  };

  std::vector<Row> rows;
  /// The first of the rows that fit best as the header, and how well.
  std::size_t header = 0;
  ColumnFinder::Fit fit;
};

struct OpenTable {
  /// At its first row.
  std::unique_ptr<RowSource> rows;
  TableSample sample;
  /// 0 for a workbook.
  char delimiter = 0;
};

/// Opens any table, told by its content: text or xlsx, packed with gzip or not. Of the delimiters or sheets,
/// it takes the one in which `columns` finds the best header. Throws InputError.
OpenTable open_table(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                     const ColumnFinder& columns);

}  // namespace fishbone
