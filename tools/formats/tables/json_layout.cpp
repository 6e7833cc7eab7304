#include "tools/formats/tables/json_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <unordered_map>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/json_walk.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// What stands at one path.
struct JsonField {
  std::string path;
  bool is_list = false;
  std::size_t objects = 0;
  std::size_t scalars = 0;
  /// These count its lists, and those of them that are a number and a text.
  std::size_t lists = 0;
  std::size_t references = 0;
  std::size_t items_of_last_list = 0;
  bool starts_with_number = false;
};

class JsonSurvey : public JsonVisitor {
 public:
  JsonSurvey() { at("").is_list = true; }

  void open_list(const std::string& path) override {
    JsonField& field = at(path);
    ++field.lists;
    field.items_of_last_list = 0;
    field.is_list = true;
  }
  void open_object(const std::string& path) override { ++at(path).objects; }
  void scalar(const std::string& path, TableCell value) override {
    JsonField& field = at(path);
    ++field.scalars;
    if (field.lists == 0) return;
    if (++field.items_of_last_list == 1) field.starts_with_number = value.is_number;
    if (field.items_of_last_list != 2 || !field.starts_with_number || value.is_number) return;
    // Odoo writes a reference as an id and a name, which are one value.
    field.is_list = ++field.references != field.lists || !path.ends_with("id");
  }

  /// In the sequence in which they first appear.
  const std::vector<JsonField>& fields() const { return fields_; }

 private:
  JsonField& at(const std::string& path) {
    if (const auto found = places_.find(path); found != places_.end()) return fields_[found->second];
    if (fields_.size() == limits::kJsonFields) return past_limit_;
    places_.emplace(path, fields_.size());
    return fields_.emplace_back(JsonField{path});
  }

  std::unordered_map<std::string, std::size_t> places_;
  std::vector<JsonField> fields_;
  JsonField past_limit_;
};

/// The keys of a path, without those that GraphQL and MongoDB put round every value.
std::vector<std::string> telling_keys(std::string_view path) {
  std::vector<std::string> keys;
  for (std::size_t start = 1, end = 0; start <= path.size(); start = end + 1) {
    end = std::min(path.find('.', start), path.size());
    const std::string_view key = path.substr(start, end - start);
    if (key != "edges" && key != "node" && key != "nodes" && !key.starts_with('$')) keys.emplace_back(key);
  }
  return keys;
}

std::string last_key(std::string_view path) {
  const std::vector<std::string> keys = telling_keys(path);
  return keys.empty() ? "value" : keys.back();
}

std::string singular(std::string noun) {
  if (noun.ends_with("ies")) return noun.replace(noun.size() - 3, 3, "y");
  if (noun.size() > 1 && (noun.ends_with('s') || noun.ends_with('S'))) noun.pop_back();
  return noun;
}

/// Such a key says nothing without the name of its list.
bool needs_list_name(const std::string& name) {
  constexpr std::array<std::string_view, 5> kKeys{"id", "no", "number", "code", "name"};
  return std::ranges::find(kKeys, name_key(name)) != kKeys.end();
}

ColumnFinder::Header header_of(const JsonLayout& layout, std::size_t first_level = 0) {
  ColumnFinder::Header header;
  for (const JsonLayout::Column& column : layout.columns) {
    if (column.level >= first_level) header.push_back(column.header);
  }
  return header;
}

class LayoutChoice {
 public:
  using Chain = std::vector<const JsonField*>;

  LayoutChoice(const std::vector<JsonField>& fields, bool is_whole, const ColumnFinder& finder)
      : fields_(fields), is_whole_(is_whole), finder_(finder) {
    for (const JsonField& field : fields) {
      if (field.is_list) lists_.push_back(&field);
    }
    for (const JsonField& field : fields) {
      const Chain around = lists_round(field);
      owners_.push_back(around.empty() ? nullptr : around.back());
    }
  }

  /// Returns a layout for each list that gives columns.
  std::vector<JsonLayout> layouts() const {
    constexpr std::size_t kMostLists = 100;
    std::vector<JsonLayout> all;
    for (const JsonField* list : lists_) {
      if (list->objects + list->scalars == 0 || all.size() == kMostLists) continue;
      if (JsonLayout layout = best_layout(*list); !layout.columns.empty()) all.push_back(std::move(layout));
    }
    return all;
  }

 private:
  /// The outermost comes first.
  Chain lists_round(const JsonField& field) const {
    Chain around;
    for (const JsonField* list : lists_) {
      if (is_below(field.path, list->path)) around.push_back(list);
    }
    std::ranges::sort(around, {}, [](const JsonField* list) { return list->path.size(); });
    return around;
  }

  JsonLayout best_layout(const JsonField& list) const {
    Chain chain = lists_round(list);
    chain.push_back(&list);
    // An object that stands alone mostly wraps the whole file, and must not be held as one record.
    const auto repeated = std::ranges::find_if(chain.begin(), chain.end() - 1,
                                               [](const JsonField* outer) { return outer->objects > 1; });
    std::vector<Chain> chains{{repeated, chain.end()}};
    if (is_whole_ && repeated == chain.end() - 1 && chain.size() > 1)
      chains.emplace_back(repeated - 1, chain.end());
    std::vector<JsonLayout> layouts;
    for (const Chain& levels : chains) {
      for (const bool names_rows_by_list : {false, true})
        layouts.push_back(layout_of(levels, names_rows_by_list));
    }
    return *std::ranges::max_element(layouts, {},
                                     [&](const JsonLayout& one) { return finder_.fit(header_of(one)); });
  }

  /// The `id` in a list `items` may be the product's or just the line's, so both ways are tried.
  JsonLayout layout_of(const Chain& levels, bool names_rows_by_list) const {
    JsonLayout layout{.names_rows_by_list = names_rows_by_list};
    for (const JsonField* level : levels) layout.levels.push_back(level->path);
    const JsonField& rows = *levels.back();
    const std::size_t deepest = levels.size() - 1;
    for (std::size_t at = 0; at < fields_.size(); ++at) {
      const JsonField& field = fields_[at];
      if (field.scalars == 0) continue;
      const auto level = static_cast<std::size_t>(std::ranges::find(levels, owners_[at]) - levels.begin());
      if (field.is_list && rows.objects == 0 && (&field == &rows || level + 1 == deepest)) {
        const std::string key = last_key(field.path);
        layout.columns.push_back({field.path, names_rows_by_list ? singular(key) : key, deepest, true});
      } else if (!field.is_list && level <= deepest) {
        std::string name = joined(telling_keys(field.path.substr(levels[level]->path.size())), ".");
        if (needs_list_name(name) && (level == deepest ? names_rows_by_list || level > 0 : level > 0)) {
          const bool is_line = level == deepest && !names_rows_by_list;
          name = fmt::format("{}.{}", is_line ? "line" : singular(last_key(levels[level]->path)), name);
        }
        layout.columns.push_back({field.path, std::move(name), level, false, field.lists > 0});
      }
    }
    const ColumnFinder::Header own = header_of(layout, deepest);
    const std::unordered_set<std::string> own_names(own.begin(), own.end());
    for (JsonLayout::Column& column : layout.columns) {
      if (column.level < deepest && own_names.contains(column.header)) column.header.insert(0, "parent.");
    }
    return layout;
  }

  const std::vector<JsonField>& fields_;
  bool is_whole_;
  const ColumnFinder& finder_;
  Chain lists_;
  /// By field, the innermost list that it lies below.
  Chain owners_;
};

JsonLayout stated_layout(const std::vector<JsonLayout>& layouts, const std::string& name,
                         const TableSettings& settings) {
  std::vector<std::string> names;
  for (const JsonLayout& layout : layouts) {
    if (names.emplace_back(json_list_name(layout.levels.back())) == settings.sheet &&
        settings.further_sheets.empty())
      return layout;
  }
  throw SettingError(settings.section + ".sheet",
                     fmt::format("name one list of {}; allowed: {}{}", name, joined(names),
                                 did_you_mean(settings.sheet, names)));
}

/// Only required columns count, or a list of a line's events would win by its dates, and repeat that line.
JsonLayout likeliest_layout(const std::vector<JsonLayout>& layouts, const ColumnFinder& finder) {
  struct Judged {
    const JsonLayout* layout;
    int merit;
    int own_merit;
    std::ptrdiff_t depth;
  };
  std::vector<Judged> judged;
  judged.reserve(layouts.size());
  for (const JsonLayout& layout : layouts) {
    static const Stems undone("refund return cancel credit");
    const bool is_undone = layout.levels.size() > 1 &&
                           undone.are_in(name_key(layout.levels.back().substr(layout.levels.front().size())));
    judged.push_back({&layout, is_undone ? 0 : finder.required_merit(header_of(layout)),
                      finder.required_merit(header_of(layout, layout.levels.size() - 1)),
                      std::ssize(telling_keys(layout.levels.back()))});
  }
  const auto fit_of = [](const Judged& one) {
    return std::tuple(one.merit, one.own_merit > 0, !one.layout->names_rows_by_list);
  };
  const Judged& best = *std::ranges::max_element(
      judged, {}, [&](const Judged& one) { return std::pair(fit_of(one), -one.depth); });
  JsonLayout chosen = *best.layout;
  for (const Judged& other : judged) {
    // Returns and shipments often repeat the lines further down.
    const bool is_near = other.depth <= best.depth + (chosen.levels.size() == 1 ? 1 : 0);
    const bool is_column =
        std::ranges::count(chosen.columns, other.layout->levels.back(), &JsonLayout::Column::path) > 0;
    if (&other != &best && !is_column && fit_of(other) == fit_of(best) && is_near)
      chosen.rivals.push_back(json_list_name(other.layout->levels.back()));
  }
  return chosen;
}

}  // namespace

std::string json_list_name(const std::string& path) {
  return path.empty() ? "top" : path.substr(1);
}

JsonLayout json_layout(const std::string& head, bool is_whole, const std::string& name,
                       const TableSettings& settings, const ColumnFinder& columns) {
  JsonSurvey survey;
  const std::unique_ptr<ByteSource> text = memory_bytes(head, name);
  JsonWalk walk(*text);
  try {
    while (walk.visit_next("", survey)) {
    }
  } catch (const InputError&) {
    if (is_whole || !walk.is_cut_short()) throw;
  }
  const std::vector<JsonLayout> layouts = LayoutChoice(survey.fields(), is_whole, columns).layouts();
  if (layouts.empty()) throw InputError(name + ": this JSON holds no values");
  const bool is_stated = !settings.sheet.empty() && upper_case(settings.sheet) != "ALL";
  JsonLayout layout = is_stated ? stated_layout(layouts, name, settings) : likeliest_layout(layouts, columns);
  if (layout.rivals.size() > 1) {
    throw InputError(fmt::format(
        "{}: several lists fit alike, such as {} and {}; save the records as one list{}", name,
        shown(layout.rivals[0]), shown(layout.rivals[1]),
        settings.section.empty() ? "" : fmt::format(", or name one in {}.sheet", settings.section)));
  }
  for (const JsonField& field : survey.fields()) layout.known_paths.insert(field.path);
  return layout;
}

}  // namespace fishbone
