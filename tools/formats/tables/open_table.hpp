#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "tools/formats/byte_source.hpp"
#include "tools/formats/table_settings.hpp"
#include "tools/formats/tables/columns.hpp"
#include "tools/formats/tables/rows.hpp"

namespace fishbone {

/// The header is sought among this many rows.
inline constexpr std::size_t kHeaderRows = 100;
/// Columns are told by the values in this many.
inline constexpr std::size_t kSampleRows = 1000;

/// The first rows of a table that are not empty.
struct TableSample {
  /// The row to take for the header. Where none fits, the first that is as wide as most. There must be rows.
  const SampleRow& header_row() const;
  std::span<const SampleRow> top() const { return std::span(rows).first(std::min(rows.size(), kHeaderRows)); }

  std::vector<SampleRow> rows;
  /// The first of the rows that fit best as the header, and how well.
  std::size_t header = 0;
  ColumnFinder::Fit fit;
};

struct OpenTable {
  /// At its first row.
  std::unique_ptr<RowSource> rows;
  TableSample sample;
  /// 0 for a sheet or JSON.
  char delimiter = 0;
  /// Where several rows come of one record, this says by column whether they all have the record's cell.
  std::vector<bool> is_shared;
};

/// Samples rows that may break off, as those in the start of a file do. A true fault shows in the full read.
TableSample sample_of_start(const std::function<bool(TableRow&)>& next, const ColumnFinder& columns,
                            std::size_t most_rows);

/// Returns the table with its rows, and those of its sample, passed through what `reshape` puts round them.
OpenTable reshaped(OpenTable table, const ColumnFinder& columns,
                   const std::function<std::unique_ptr<RowSource>(std::unique_ptr<RowSource>)>& reshape);

/// Opens the tables of any file in turn. Of the delimiters it takes the one in which `columns` finds the best
/// header, and likewise of the sheets unless the settings choose. `report` learns of sheets that are passed
/// over. Throws InputError.
void for_each_table(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                    const ColumnFinder& columns, InputReport& report,
                    const std::function<void(OpenTable)>& visit, std::size_t sample_rows = kSampleRows);

/// The same, where there may be only one.
OpenTable open_table(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                     const ColumnFinder& columns, InputReport& report);

}  // namespace fishbone
