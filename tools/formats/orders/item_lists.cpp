// Items listed in one cell, such as "2 x A, B".
#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/item_rows.hpp"
#include "tools/formats/orders/order_shape.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// The less likely one is to stand in a name, the earlier it is tried.
constexpr std::string_view kListSeparators = "\n;|,";

bool is_bracketed(std::string_view cell) {
  return (cell.starts_with('[') && cell.find(']') == cell.size() - 1) ||
         (cell.starts_with('{') && cell.ends_with('}'));
}

bool is_quote_mark(char letter) {
  return letter == '"' || letter == '\'';
}

/// A separator within round brackets, or in an item that stands in quotes, is part of the name.
std::vector<std::string_view> split_list(std::string_view cell, char separator) {
  if (is_bracketed(cell)) cell = cell.substr(1, cell.size() - 2);
  std::vector<std::string_view> items;
  while (!(cell = trimmed(cell)).empty()) {
    const std::size_t closing = is_quote_mark(cell[0]) ? cell.find(cell[0], 1) : std::string_view::npos;
    std::size_t end = closing == std::string_view::npos ? 0 : closing;
    for (bool is_inside = false; end < cell.size() && (is_inside || cell[end] != separator); ++end)
      is_inside = cell[end] == '(' || (is_inside && cell[end] != ')');
    std::string_view item = trimmed(cell.substr(0, end));
    if (!item.empty() && closing == item.size() - 1) item = trimmed(item.substr(1, item.size() - 2));
    if (!item.empty()) items.push_back(item);
    cell.remove_prefix(std::min(end + 1, cell.size()));
  }
  return items;
}

struct ListedItem {
  std::string_view sku;
  /// Empty if none is written.
  std::string_view quantity;
};

/// One way to write a quantity beside its item.
struct QuantityForm {
  ListedItem read(std::string_view item) const {
    std::array<re2::StringPiece, 2> parts;
    if (!RE2::FullMatch(re2::StringPiece(item.data(), item.size()), pattern, parts.data(), &parts[1]))
      return {item};
    const auto part = [&](bool is_first) {
      return std::string_view(parts[is_first ? 0 : 1].data(), parts[is_first ? 0 : 1].size());
    };
    return {trimmed(part(!stands_first)), part(stands_first)};
  }

  RE2 pattern;
  bool stands_first = false;
};

/// Returns the form that most items have, or whose items mostly stand without it too. There may be none.
const QuantityForm* quantity_form(const std::vector<std::vector<std::string_view>>& lists) {
  static const std::array<QuantityForm, 4> forms{{
      {RE2(R"((\d+(?:[.,]\d+)?) ?[xX×*] ?(\S.*))"), true},
      {RE2(R"((.*?\S)(?: [xX] ?| ?[×*] ?)(\d+(?:[.,]\d+)?))")},
      {RE2(R"((.*?\S) ?[(\[](?i:[x×] ?|(?:qty|quantity)[:.=]? ?)?(\d+(?:[.,]\d+)?)[xX×]?[)\]])")},
      {RE2(R"(['"]?(.*?[^\s'"])['"]? ?[:=] ?(\d+(?:[.,]\d+)?))")},
  }};
  std::multiset<std::string_view> items;
  for (const std::vector<std::string_view>& list : lists) items.insert(list.begin(), list.end());
  for (const QuantityForm& form : forms) {
    std::size_t marked = 0;
    std::size_t also_plain = 0;
    for (const std::string_view item : items) {
      const ListedItem read = form.read(item);
      marked += read.quantity.empty() ? 0 : 1;
      also_plain += !read.quantity.empty() && items.contains(read.sku) ? 1 : 0;
    }
    const auto starts_marked = [&](const auto& list) {
      return list.empty() || !form.read(list[0]).quantity.empty();
    };
    if (2 * marked > items.size() ||
        (form.stands_first && marked > 0 && std::ranges::all_of(lists, starts_marked)) ||
        (marked > 0 && 4 * also_plain >= marked))
      return &form;
  }
  return nullptr;
}

/// How the cells of one column list their items.
struct ListColumn {
  std::size_t column = 0;
  char separator = ',';
  /// Names have it too, so only a quantity in front starts an item.
  bool is_in_names = false;
};

class ItemList : public ItemShape {
 public:
  /// With a `form`, the quantities go into `quantities`, and otherwise they are listed there, if anywhere.
  ItemList(ListColumn skus, std::optional<ListColumn> quantities, const QuantityForm* form)
      : skus_(skus), quantities_(quantities), form_(form) {}

  std::size_t split(const std::vector<TableCell>& cells) override {
    const std::string_view cell = cells[skus_.column].text;
    items_.clear();
    for (const std::string_view part : split_list(cell, skus_.separator)) {
      const ListedItem item = form_ != nullptr ? form_->read(part) : ListedItem{part};
      if (skus_.is_in_names && item.quantity.empty() && !items_.empty()) {
        items_.back().sku = {items_.back().sku.data(), part.data() + part.size()};
      } else {
        items_.push_back(item);
      }
    }
    if (form_ != nullptr || !quantities_ || items_.empty()) return items_.size();
    const std::string_view listed = cells[quantities_->column].text;
    const std::vector<std::string_view> quantities = items_.size() == 1 && !is_bracketed(listed)
                                                         ? std::vector{listed}
                                                         : split_list(listed, quantities_->separator);
    if (quantities.size() != items_.size())
      throw InputError(fmt::format("the quantities {} are not one for each of {}", shown(listed),
                                   counted(items_.size(), "item")));
    for (std::size_t item = 0; item < items_.size(); ++item) items_[item].quantity = quantities[item];
    return items_.size();
  }

  void fill(std::size_t item, std::vector<TableCell>& cells) const override {
    const auto& [sku, quantity] = items_[item];
    if (sku != cells[skus_.column].text) cells[skus_.column] = {sku};
    if (quantities_) cells[quantities_->column] = {quantity.empty() && form_ != nullptr ? "1" : quantity};
  }

 private:
  ListColumn skus_;
  std::optional<ListColumn> quantities_;
  const QuantityForm* form_;
  std::vector<ListedItem> items_;
};

/// The first rows, as they would be split by one separator.
struct TrialSplit {
  TrialSplit(const SampleColumns& sample, ListColumn column) : skus(column) {
    for (const SampleRow& row : sample.rows()) {
      const std::string_view cell = row[column.column];
      if (lists.emplace_back(split_list(cell, column.separator)).size() < 2) continue;
      bracketed += is_bracketed(cell) ? 1 : 0;
      if (++several == 1) example = cell;
    }
    form = quantity_form(lists);
    skus.is_in_names = form != nullptr && form->stands_first && has_parts_that_are_no_items();
  }

  /// In "2 x Belt, Large", the part "Large" never has a quantity, while the start of each cell has.
  bool has_parts_that_are_no_items() const {
    std::set<std::string_view> with_quantity;
    std::set<std::string_view> without;
    for (const std::vector<std::string_view>& list : lists) {
      if (!list.empty() && form->read(list[0]).quantity.empty()) return false;
      for (const std::string_view part : list) {
        const ListedItem item = form->read(part);
        (item.quantity.empty() ? without : with_quantity).insert(item.sku);
      }
    }
    return std::ranges::none_of(without, [&](std::string_view part) { return with_quantity.contains(part); });
  }

  /// Names that all have a comma give all cells as many parts.
  bool has_lists_of_several_lengths() const {
    return std::ranges::adjacent_find(lists, std::not_equal_to{},
                                      [](const auto& list) { return list.size(); }) != lists.end();
  }

  /// The later part of a name such as "Bolt, M6" does not start other cells, as an item of a list does.
  bool has_recurring_items() const {
    const auto sku = [&](std::string_view item) { return form != nullptr ? form->read(item).sku : item; };
    std::set<std::string_view> firsts;
    for (const std::vector<std::string_view>& list : lists) {
      if (!list.empty()) firsts.insert(sku(list[0]));
    }
    const auto recurs = [&](const std::vector<std::string_view>& list) {
      return list.size() > 1 && std::any_of(list.begin() + 1, list.end(), [&](std::string_view item) {
               return firsts.contains(sku(item));
             });
    };
    return 5 * static_cast<std::size_t>(std::ranges::count_if(lists, recurs)) >= several;
  }

  /// Returns the column that has a quantity for each item.
  std::optional<ListColumn> quantity_list(const OrderTableStart& table) const {
    const std::vector<std::string>& stated = table.finder.role(kQuantityColumn).stated;
    for (std::size_t column = 0; column < table.header.size(); ++column) {
      if (stated.empty() ? !table.finder.is_header_of(kQuantityColumn, table.header[column])
                         : stated_columns(table.header, stated[0]) != ColumnFinder::Columns{column})
        continue;
      for (const char separator : kListSeparators) {
        std::size_t fitting = 0;
        for (std::size_t row = 0; row < lists.size(); ++row) {
          const std::size_t items = lists[row].size();
          fitting +=
              items > 1 && split_list(table.sample.rows()[row][column], separator).size() == items ? 1 : 0;
        }
        if (2 * fitting > several) return ListColumn{column, separator};
      }
    }
    return std::nullopt;
  }

  ListColumn skus;
  /// By row.
  std::vector<std::vector<std::string_view>> lists;
  /// These count the cells with more than one item.
  std::size_t several = 0;
  std::size_t bracketed = 0;
  std::string_view example;
  const QuantityForm* form = nullptr;
};

bool is_plural_header(const std::string& header) {
  static const HeaderList headers(
      {"skus items products articles goods lineitems orderitems itemsordered itemlist productlist skulist "
       "basket cart "
       "produkte produits productos produtos prodotti товары 商品列表"});
  return headers.literal_group(header_key(header)).has_value();
}

FoundItems listed_items(const OrderTableStart& table, const TrialSplit& split,
                        std::optional<ListColumn> quantities) {
  FoundItems found{.header = table.header, .own_columns = {split.skus.column}};
  const QuantityForm* form =
      quantities || table.finder.role(kQuantityColumn).stated == std::vector<std::string>{"none"}
          ? nullptr
          : split.form;
  // Without a header row, no setting could name the column that is added.
  if (form != nullptr && std::ranges::all_of(table.header, &std::string::empty))
    throw SettingError("orders.header", "items with their quantities in one cell need a header row");
  if (form != nullptr) {
    quantities = {found.header.size()};
    found.header.emplace_back("quantity");
    const ListedItem item =
        split.example.empty() ? ListedItem{} : form->read(split_list(split.example, split.skus.separator)[0]);
    if (!item.quantity.empty())
      found.description = fmt::format(", whose first is {} of {}", item.quantity, shown(item.sku));
  }
  if (quantities) found.own_columns.push_back(quantities->column);
  std::string& name = found.header[split.skus.column];
  if (table.finder.role(kOrderedSkuColumn).stated.empty() &&
      !table.finder.is_header_of(kOrderedSkuColumn, name))
    name = "sku";
  found.shape = std::make_shared<ItemList>(split.skus, quantities, form);
  return found;
}

}  // namespace

std::optional<FoundItems> find_item_list(const OrderTableStart& table, bool is_stated) {
  if (!is_stated && !table.has_row_an_order()) return std::nullopt;
  ColumnFinder::Columns columns = table.finder.likeliest(kOrderedSkuColumn, table.header, table.sample);
  if (const auto plural = std::ranges::find_if(table.header, is_plural_header);
      columns.empty() && plural != table.header.end() && table.finder.role(kOrderedSkuColumn).stated.empty())
    columns.push_back(plural - table.header.begin());
  if (columns.size() != 1) return std::nullopt;
  table.refuse_records_in(columns[0]);
  const std::string& header = table.header[columns[0]];
  const auto described = [&](FoundItems found, std::string_view example) {
    found.description = fmt::format("its items listed under {}{}{}",
                                    header.empty() ? fmt::format("column {}", columns[0] + 1) : shown(header),
                                    example.empty() ? "" : ", as in " + shown(example), found.description);
    return found;
  };
  std::optional<TrialSplit> possible;
  for (const char separator : kListSeparators) {
    const TrialSplit split(table.sample, {columns[0], separator});
    if (split.several == 0) continue;
    const std::optional<ListColumn> quantities = split.quantity_list(table);
    // A comma in a quantity may be its decimal mark.
    const bool has_quantities = quantities && quantities->separator != ',';
    if (has_quantities || 2 * split.bracketed > split.several || split.has_recurring_items())
      return described(listed_items(table, split, quantities), split.example);
    if (!possible) possible = split;
  }
  if (!possible && !is_stated) return std::nullopt;
  if (!possible) possible.emplace(table.sample, ListColumn{columns[0]});
  return described(is_stated || (is_plural_header(header) && possible->has_lists_of_several_lengths())
                       ? listed_items(table, *possible, possible->quantity_list(table))
                       : FoundItems{},
                   possible->example);
}

}  // namespace fishbone
