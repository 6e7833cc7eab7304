#include "tools/formats/tables/framed_rows.hpp"

#include <algorithm>

namespace fishbone {
namespace {

bool is_rule(std::string_view cell) {
  return cell.find("---") != std::string_view::npos &&
         cell.find_first_not_of("-+: ") == std::string_view::npos;
}

class FramedRows : public ReshapedRows {
 public:
  using ReshapedRows::ReshapedRows;

  bool next(TableRow& row) override {
    if (!source().next(row)) return false;
    row.is_frame = !row.cells.empty() && is_frame(row);
    if (row.is_frame) row.cells.clear();
    return true;
  }

 private:
  /// The bar at the start of a row makes its first cell empty.
  static bool is_frame(const TableRow& row) {
    constexpr std::size_t kCellsOfABoxedTitle = 3;
    if (row.cells.size() == 1) return true;
    const std::string_view first = row.cells[1].text;
    const bool is_total = !first.empty() && first.find_first_not_of('*') == std::string_view::npos;
    const auto is_ruled = [](const TableCell& cell) { return cell.text.empty() || is_rule(cell.text); };
    return is_total || row.written_cells == kCellsOfABoxedTitle || std::ranges::all_of(row.cells, is_ruled);
  }
};

}  // namespace

OpenTable without_frame(OpenTable table, const ColumnFinder& columns) {
  const std::span<const SampleRow> rows = table.sample.top();
  if (table.delimiter != '|' || rows.empty()) return table;
  const SampleRow& header = table.sample.header_row();
  const bool has_rule =
      std::ranges::any_of(rows, [](const SampleRow& row) { return is_rule(row.cells.back()); });
  if (!has_rule || header.cells.size() < 3 || !header.cells[0].empty()) return table;
  return reshaped(std::move(table), columns, [](std::unique_ptr<RowSource> source) {
    return std::make_unique<FramedRows>(std::move(source));
  });
}

}  // namespace fishbone
