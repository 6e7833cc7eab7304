#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/formats/input_settings.hpp"
#include "tools/formats/tables/input_table.hpp"

// Tables whose records are whole orders, turned into rows that are order lines.
namespace fishbone {

/// How a row holds several items.
class ItemShape {
 public:
  virtual ~ItemShape() = default;
  /// Returns the number of items in `cells`, which fill the header. Throws InputError without a place.
  virtual std::size_t split(const std::vector<TableCell>& cells) = 0;
  /// Turns a copy of the cells last split into the line of one item. Those of added columns are there
  /// already.
  virtual void fill(std::size_t item, std::vector<TableCell>& cells) const = 0;
};

struct FoundItems {
  /// Null if the table only may have this shape.
  std::shared_ptr<ItemShape> shape;
  /// That of the lines, with any added columns at its end.
  ColumnFinder::Header header;
  /// The columns that differ from item to item.
  ColumnFinder::Columns own_columns;
  /// Such as `several items in each cell of "SKU" (A, B)`.
  std::string description;
};

/// What the shapes of a table are told from.
struct OrderTableStart {
  /// Whether next to no order number repeats, or there is none.
  bool has_row_an_order() const;
  /// Throws InputError if the column has JSON, or fields such as `sku:A|quantity:2`.
  void refuse_records_in(std::size_t column) const;

  const std::string& name;
  const ColumnFinder::Header& header;
  const SampleColumns& sample;
  const ColumnFinder& finder;
};

/// These two return nothing for a table that shows no sign of the shape. If the shape `is_stated`, a sign is
/// enough.
std::optional<FoundItems> find_item_columns(const OrderTableStart& table, bool is_stated);
std::optional<FoundItems> find_item_list(const OrderTableStart& table, bool is_stated);

/// Gives the tables of one export a row for each order line, whatever their shape.
class OrderLineTables {
 public:
  OrderLineTables(const OrderSettings& settings, const ColumnFinder& finder, InputReport& report)
      : settings_(settings), finder_(finder), report_(report) {}

  /// Throws InputError if the table lacks the shape that is stated.
  OpenTable as_lines(OpenTable table);

 private:
  std::optional<FoundItems> find_items(const OrderTableStart& start) const;
  OpenTable with_items_apart(OpenTable table);
  OpenTable with_records_as_orders(OpenTable table) const;

  const OrderSettings& settings_;
  const ColumnFinder& finder_;
  InputReport& report_;
  /// The further files of an export have the first one's shape, even if they are too short to show it.
  ColumnFinder::Header known_header_;
  std::optional<FoundItems> known_items_;
};

}  // namespace fishbone
