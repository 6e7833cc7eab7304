#include "tools/formats/scenario/yaml_value.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <sstream>

#include "sim/warehouse/error.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Builds from the parser's events, since yaml-cpp's own tree hides duplicate keys and the cost of aliases.
class YamlBuilder : public YAML::EventHandler {
 public:
  YamlBuilder(std::string source, bool numbered, int lines)
      : source_(std::move(source)), numbered_(numbered), lines_(lines) {}

  std::string place(const YAML::Mark& mark) const {
    return numbered_ ? fmt::format("{}:{}", source_, std::clamp(mark.line + 1, 1, lines_)) : source_;
  }
  YamlValue take() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override { ++documents_; }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { add_leaf({}, mark, anchor); }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw InputError(place(mark) + ": an alias stands inside its own anchor");
    add_leaf(found->second, mark, YAML::NullAnchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& text) override {
    add_leaf(tag == "?" ? YamlValue::plain(text) : YamlValue::quoted(text), mark, anchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(YamlValue::Kind::kList, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(YamlValue::Kind::kMap, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    YamlValue value;
    YAML::anchor_t anchor;
    std::optional<YamlValue> key;
    std::map<std::string, std::string> key_places;
    bool has_merge_key = false;
  };

  /// The maps under `<<` lend the keys that this one lacks, the earlier before the later.
  static void merge(YamlValue& map) {
    const auto at = std::ranges::find(map.items, "<<", &YamlValue::key);
    YamlValue lent = std::move(*at);
    const auto position = map.items.erase(at) - map.items.begin();
    std::set<std::string> keys;
    for (const YamlValue& item : map.items) keys.insert(item.key);
    std::vector<YamlValue> taken;
    const std::string place = lent.place;
    for (YamlValue& lender :
         lent.kind == YamlValue::Kind::kList ? std::span(lent.items) : std::span(&lent, 1)) {
      if (lender.kind != YamlValue::Kind::kMap)
        throw InputError(place + ": << takes a map or a list of maps, as in <<: *name");
      for (YamlValue& item : lender.items) {
        if (keys.insert(item.key).second) taken.push_back(std::move(item));
      }
    }
    map.items.insert(map.items.begin() + position, taken.begin(), taken.end());
  }

  void charge(const YamlValue& value, std::size_t depth, const std::string& at) {
    if (depth > limits::kYamlDepth) {
      throw InputError(fmt::format("{}: nested deeper than the limit of {}", at, limits::kYamlDepth));
    }
    bytes_ += value.text.size() + value.key.size();
    if (++values_ > limits::kYamlValues || bytes_ > 2 * limits::kScenarioBytes) {
      throw InputError(fmt::format("{}: over the limit of {} or 2 MiB, with aliases expanded", at,
                                   counted(limits::kYamlValues, "value")));
    }
    for (const YamlValue& item : value.items) charge(item, depth + 1, at);
  }

  void add_leaf(YamlValue value, const YAML::Mark& mark, YAML::anchor_t anchor) {
    value.place = place(mark);
    charge(value, open_.size(), value.place);
    add(std::move(value), anchor);
  }

  void open(YamlValue::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    YamlValue value{.kind = kind, .place = place(mark)};
    charge(value, open_.size(), value.place);
    open_.push_back({std::move(value), anchor});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    if (done.has_merge_key) merge(done.value);
    add(std::move(done.value), done.anchor);
  }

  void add(YamlValue value, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = value;
    if (open_.empty()) return set_root(std::move(value));
    Open& parent = open_.back();
    if (parent.value.kind == YamlValue::Kind::kMap) {
      if (!parent.key) return set_key(parent, std::move(value));
      value.key = std::move(parent.key->text);
      value.place = std::move(parent.key->place);
      parent.key.reset();
    }
    parent.value.items.push_back(std::move(value));
  }

  void set_root(YamlValue value) {
    if (documents_ == 1) {
      root_ = std::move(value);
    } else if (value.kind != YamlValue::Kind::kNull) {
      throw InputError(value.place + ": a second YAML document starts here; a scenario is one");
    }
  }

  static void set_key(Open& map, YamlValue key) {
    if (!key.is_scalar()) throw InputError(key.place + ": a key is missing here, or is not a name");
    if (const auto [first, is_new] = map.key_places.emplace(key.text, key.place); !is_new) {
      throw InputError(
          fmt::format("{}: duplicate key {}, first at {}", key.place, shown(key.text), first->second));
    }
    map.has_merge_key |= key.kind == YamlValue::Kind::kPlain && key.text == "<<";
    map.key = std::move(key);
  }

  std::string source_;
  bool numbered_;
  int lines_;
  YamlValue root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, YamlValue> anchors_;
  int documents_ = 0;
  std::size_t values_ = 0;
  std::size_t bytes_ = 0;
};

/// yaml-cpp does not take a lone CR for a line end.
std::string with_unix_line_ends(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) != "\r\n") result += text[at] == '\r' ? '\n' : text[at];
  }
  return result;
}

std::string_view yaml_advice(const std::string& message) {
  const auto says = [&](const char* part) { return message.find(part) != std::string::npos; };
  if (says("anchor") || says("alias")) return "; put text that starts with * or & in quotes";
  if (says("escape") || says("hex")) return "; put text with a backslash in single quotes";
  if (says("EOF in scalar")) return "; a quote above is not closed";
  return says("tab") || says("map") ? "; check the indentation, which must be plain spaces, and the brackets"
                                    : "";
}

std::string quoted_yaml(std::string_view text) {
  std::string yaml = "\"";
  for (const char letter : text) {
    if (static_cast<unsigned char>(letter) < ' ') {
      yaml += fmt::format("\\x{:02x}", static_cast<int>(letter));
    } else {
      if (letter == '"' || letter == '\\') yaml += '\\';
      yaml += letter;
    }
  }
  return yaml + '"';
}

bool needs_no_quotes(std::string_view text) {
  const auto is_safe = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("_.+-/").find(letter) != std::string_view::npos;
  };
  return std::ranges::all_of(text, is_safe) && text.find_first_not_of("-.") != std::string_view::npos &&
         upper_case(text) != "NULL";
}

}  // namespace

YamlValue parse_yaml(std::string_view text, const std::string& source, bool numbered) {
  const std::string lines = with_unix_line_ends(text);
  const auto line_count = std::ranges::count(lines, '\n') + (lines.ends_with('\n') ? 0 : 1);
  YamlBuilder builder(source, numbered, static_cast<int>(line_count));
  // Without a last comment, yaml-cpp lets an unclosed quote swallow the rest of the file.
  std::istringstream stream(lines + "\n#");
  try {
    YAML::Parser parser(stream);
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    throw InputError(fmt::format("{}: not valid YAML: {}{}", builder.place(error.mark), valid_utf8(error.msg),
                                 yaml_advice(error.msg)));
  }
  return builder.take();
}

std::string flow_yaml(const YamlValue& value) {
  using Kind = YamlValue::Kind;
  if (value.kind == Kind::kNull) return "null";
  if (value.kind == Kind::kPlain && needs_no_quotes(value.text)) return value.text;
  if (value.is_scalar()) return quoted_yaml(value.text);
  std::vector<std::string> items;
  items.reserve(value.items.size());
  for (const YamlValue& item : value.items) {
    items.push_back((value.kind == Kind::kMap ? flow_yaml(YamlValue::plain(item.key)) + ": " : "") +
                    flow_yaml(item));
  }
  return value.kind == Kind::kMap ? "{" + joined(items) + "}" : "[" + joined(items) + "]";
}

}  // namespace fishbone
