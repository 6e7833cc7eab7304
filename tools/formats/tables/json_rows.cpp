#include "tools/formats/tables/json_rows.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/containers.hpp"
#include "tools/formats/tables/json_layout.hpp"
#include "tools/formats/tables/json_walk.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Holds one record, since an order's own fields may follow its lines.
class JsonRecord : public JsonVisitor {
 public:
  JsonRecord(const JsonLayout& layout, const JsonWalk& walk) : layout_(layout), walk_(walk) {
    for (std::size_t level = 0; level < layout.levels.size(); ++level) levels_[layout.levels[level]] = level;
    for (std::size_t column = 0; column < layout.columns.size(); ++column)
      columns_[layout.columns[column].path] = column;
  }

  void clear() {
    objects_.clear();
    values_.clear();
    letters_.clear();
    open_.clear();
    forget_lists();
    next_object_ = 0;
  }

  void open_object(const std::string& path) override {
    const auto found = levels_.find(path);
    if (found == levels_.end() || found->second > open_.size()) return;
    open_.resize(found->second);
    open_.push_back(add_object());
    forget_lists();
  }

  void scalar(const std::string& path, TableCell value) override {
    const auto found = columns_.find(path);
    if (found == columns_.end()) {
      if (!value.text.empty() && late_paths_.size() < limits::kJsonFields &&
          !layout_.known_paths.contains(path))
        late_paths_.insert(path);
      return;
    }
    const JsonLayout::Column& column = layout_.columns[found->second];
    if (open_.size() < column.level + (column.is_list ? 0 : 1)) return;
    Object& owner = objects_[column.is_list ? row_of_next_item(found->second) : open_[column.level]];
    // A list where the first records had one value would be cut to its last item.
    if (!column.is_list && !column.is_reference && owner.last_value != kNone &&
        values_[owner.last_value].column == found->second)
      lists_in_place_of_values_.insert(column.header);
    values_.push_back({owner.last_value, found->second, letters_.size(), value.text.size(), value.is_number});
    owner.last_value = values_.size() - 1;
    letters_ += value.text;
  }

  /// Each object without one below it makes a row, so an order without lines is counted too.
  bool next_row(TableRow& row) {
    while (next_object_ < objects_.size() && objects_[next_object_].has_children) ++next_object_;
    if (next_object_ == objects_.size()) return false;
    const Object& own = objects_[next_object_];
    row.line = own.line;
    row.record = own.record;
    row.cells.assign(layout_.columns.size(), {});
    for (std::size_t object = next_object_++; object != kNone; object = objects_[object].parent) {
      for (std::size_t at = objects_[object].last_value; at != kNone; at = values_[at].previous) {
        const Value& value = values_[at];
        row.cells[value.column] = {std::string_view(letters_).substr(value.start, value.bytes),
                                   value.is_number};
      }
    }
    row.drop_empty_cells_at_end();
    return true;
  }

  /// Those that the start of the text did not have.
  const std::set<std::string>& late_paths() const { return late_paths_; }
  const std::set<std::string>& lists_in_place_of_values() const { return lists_in_place_of_values_; }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  struct Object {
    std::size_t parent;
    std::size_t line;
    std::size_t record;
    std::size_t last_value = kNone;
    bool has_children = false;
  };

  struct Value {
    std::size_t previous;
    std::size_t column;
    std::size_t start;
    std::size_t bytes;
    bool is_number;
  };

  std::size_t add_object() {
    const std::size_t parent = open_.empty() ? kNone : open_.back();
    const bool is_row = parent != kNone && open_.size() + 1 == layout_.levels.size();
    if (parent != kNone) objects_[parent].has_children = true;
    objects_.push_back({parent, walk_.line(), is_row ? objects_[parent].record : ++records_});
    return objects_.size() - 1;
  }

  std::size_t row_of_next_item(std::size_t column) {
    const std::size_t item = items_read_[column]++;
    if (item == rows_of_items_.size()) rows_of_items_.push_back(add_object());
    return rows_of_items_[item];
  }

  void forget_lists() {
    if (!rows_of_items_.empty()) items_read_.clear();
    rows_of_items_.clear();
  }

  const JsonLayout& layout_;
  const JsonWalk& walk_;
  std::unordered_map<std::string_view, std::size_t> levels_;
  std::unordered_map<std::string_view, std::size_t> columns_;
  std::set<std::string> late_paths_;
  std::set<std::string> lists_in_place_of_values_;
  std::size_t records_ = 0;

  std::vector<Object> objects_;
  std::vector<Value> values_;
  std::string letters_;
  /// By level.
  std::vector<std::size_t> open_;
  /// These two are of the lists of plain values in the open object.
  std::map<std::size_t, std::size_t> items_read_;
  std::vector<std::size_t> rows_of_items_;
  std::size_t next_object_ = 0;
};

/// The header, and then the rows.
class JsonTable {
 public:
  JsonTable(ByteSource& text, JsonLayout layout)
      : layout_(std::move(layout)), walk_(text), record_(layout_, walk_) {}
  JsonTable(const JsonTable&) = delete;
  JsonTable& operator=(const JsonTable&) = delete;

  bool next(TableRow& row) {
    if (std::exchange(is_at_header_, false)) {
      row = {.line = 1};
      for (const JsonLayout::Column& column : layout_.columns) row.cells.push_back({column.header});
      return true;
    }
    while (!record_.next_row(row)) {
      record_.clear();
      if (!walk_.visit_next(layout_.levels.front(), record_)) return false;
    }
    return true;
  }

  const JsonLayout& layout() const { return layout_; }
  const JsonRecord& record() const { return record_; }

 private:
  JsonLayout layout_;
  JsonWalk walk_;
  JsonRecord record_;
  bool is_at_header_ = true;
};

class JsonRows : public RowSource {
 public:
  JsonRows(std::unique_ptr<DecodedText> text, JsonLayout layout, std::string section, ColumnFinder finder)
      : text_(std::move(text)),
        table_(*text_, std::move(layout)),
        section_(std::move(section)),
        finder_(std::move(finder)) {}

  bool next(TableRow& row) override { return table_.next(row); }
  const std::string& name() const override { return text_->name(); }

  void report_to(InputReport& report) const override {
    const JsonLayout& layout = table_.layout();
    const std::string list = shown(json_list_name(layout.levels.back()));
    report.detect("saved as", fmt::format("{} JSON, list {}", text_->encoding(), list));
    if (text_->is_guess()) report.warn(encoding_caveat(*text_, section_));
    if (!layout.rivals.empty()) {
      report.warn(fmt::format(
          "The list {} of {} was read, and not {}.{}", list, name(), joined(layout.rivals, " or "),
          section_.empty() ? "" : fmt::format(" Set {}.sheet to the one that is meant.", section_)));
    }
    for (const std::string& path : table_.record().late_paths()) {
      if (!is_known_header(path.substr(path.rfind('.') + 1))) continue;
      report.warn(fmt::format("The field {} of {} was not read, as no record in the first {} MiB has it.",
                              shown(path.substr(1)), name(), limits::kJsonHeadBytes / limits::kMebibyte));
    }
    for (const std::string& header : table_.record().lists_in_place_of_values()) {
      if (is_known_header(header))
        throw InputError(
            fmt::format("{}: some records have several values under {}, where the first have one", name(),
                        shown(header)));
    }
  }

 private:
  bool is_known_header(const std::string& key) const { return finder_.fit({key}).named_roles > 0; }

  std::unique_ptr<DecodedText> text_;
  JsonTable table_;
  std::string section_;
  ColumnFinder finder_;
};

}  // namespace

bool looks_like_json(std::string_view head) {
  // Headers such as [Order] or {id} start with a bracket too.
  static const RE2 start(R"(\s*(?:\{\s*(?:"|\}|$)|\[\s*(?:[\[{\]]|$|"[^"]*"\s*[,\]])))", RE2::Latin1);
  re2::StringPiece text(head.data(), head.size());
  return RE2::Consume(&text, start);
}

OpenTable open_json(std::unique_ptr<DecodedText> text, const TableSettings& settings,
                    const ColumnFinder& columns, std::size_t sample_rows) {
  if (!settings.header)
    throw SettingError(settings.section + ".header", "the keys of JSON are its header; leave this out");
  const std::string head(text->peek(limits::kJsonHeadBytes).substr(0, limits::kJsonHeadBytes));
  const JsonLayout layout =
      json_layout(head, head.size() < limits::kJsonHeadBytes, text->name(), settings, columns);
  OpenTable table;
  const std::unique_ptr<ByteSource> head_bytes = memory_bytes(head, text->name());
  JsonTable first_rows(*head_bytes, layout);
  table.sample = sample_of_start([&](TableRow& row) { return first_rows.next(row); }, columns, sample_rows);
  for (std::size_t column = 0; column < layout.columns.size() && layout.levels.size() > 1; ++column)
    table.is_shared.push_back(layout.columns[column].level + 1 < layout.levels.size());
  table.rows = std::make_unique<JsonRows>(std::move(text), layout, settings.section, columns);
  return table;
}

}  // namespace fishbone
