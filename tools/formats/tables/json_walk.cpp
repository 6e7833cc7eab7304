// The library parses whole values and cannot pause. So only the wrappers round the records are walked here.
#include "tools/formats/tables/json_walk.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kJsonBlanks = " \t\r\n";

void add_key(std::string& path, std::string_view key) {
  constexpr std::size_t kLongestKey = 100;
  path += '.';
  key.size() <= kLongestKey ? path += key : path += valid_utf8(key.substr(0, kLongestKey));
}

class Unheard : public JsonVisitor {
  void open_object(const std::string& /*path*/) override {}
  void scalar(const std::string& /*path*/, TableCell /*value*/) override {}
};

}  // namespace

bool is_below(std::string_view path, std::string_view outer) {
  return path.size() > outer.size() && path[outer.size()] == '.' && path.starts_with(outer);
}

/// The library's way to the text.
class JsonWalk::Letters {
 public:
  // NOLINTBEGIN(readability-identifier-naming): the standard names these.
  using difference_type = std::ptrdiff_t;
  using value_type = char;
  using pointer = const char*;
  using reference = const char&;
  using iterator_category = std::input_iterator_tag;
  // NOLINTEND(readability-identifier-naming)

  explicit Letters(JsonWalk& walk) : walk_(&walk) {}

  const char& operator*() const { return walk_->chunk_[walk_->at_]; }
  Letters& operator++() {
    walk_->advance();
    if (++walk_->bytes_of_value_ > limits::kJsonRecordBytes) refuse_size();
    return *this;
  }
  /// It is only ever compared with the end.
  bool operator==(const Letters& /*end*/) const { return !walk_->has_more(); }

 private:
  [[noreturn]] void refuse_size() const {
    walk_->fail(
        fmt::format("a record is over the limit of {} MiB; give a list with a record for each order or line",
                    limits::kJsonRecordBytes / limits::kMebibyte));
  }

  JsonWalk* walk_;
};

/// Turns the library's events into a visitor's.
class JsonWalk::Events {
 public:
  Events(JsonWalk& walk, std::string path, JsonVisitor& visitor)
      : walk_(walk), path_(std::move(path)), visitor_(visitor) {}

  const std::string& last_text() const { return text_; }

  bool null() { return scalar({}); }
  bool boolean(bool value) { return scalar({value ? "true" : "false"}); }
  bool number_integer(std::int64_t value) { return scalar({std::to_string(value), true}); }
  bool number_unsigned(std::uint64_t value) { return scalar({std::to_string(value), true}); }
  bool number_float(double /*value*/, const std::string& written) { return scalar({written, true}); }
  bool string(std::string& value) {
    std::erase(value, '\0');
    if (open_.empty()) text_ = value;
    return scalar({trimmed(value)});
  }
  static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }

  bool start_object(std::size_t /*size*/) { return open(Kind::kObject); }
  bool start_array(std::size_t /*size*/) {
    const bool is_item = open_.empty() ? !walk_.wrappers_.empty() && walk_.wrappers_.back().closing == ']'
                                       : open_.back().kind == Kind::kList;
    return open(is_item ? Kind::kTuple : Kind::kList);
  }
  bool key(const std::string& key) {
    path_.resize(open_.back().path_size);
    add_key(path_, key);
    return true;
  }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t /*at*/, const std::string& token, const nlohmann::json::exception& /*error*/) {
    walk_.refuse_text(token);
  }

 private:
  enum class Kind { kObject, kList, kTuple };
  struct Open {
    Kind kind;
    std::size_t path_size;
    std::size_t items = 0;
  };

  /// A list in a list is a page of records, or else one record of plain values, as its first item shows.
  void name_item_of_tuple(bool is_object) {
    if (open_.empty() || open_.back().kind != Kind::kTuple) return;
    Open& tuple = open_.back();
    if (tuple.items == 0 && is_object) {
      tuple.kind = Kind::kList;
      return;
    }
    if (++tuple.items == 1) visitor_.open_object(path_);
    key(fmt::format("#{}", tuple.items));
  }

  bool scalar(TableCell value) {
    name_item_of_tuple(false);
    visitor_.scalar(path_, value);
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() + walk_.wrappers_.size() >= limits::kJsonDepth)
      walk_.fail(fmt::format("the JSON is nested deeper than the limit of {}", limits::kJsonDepth));
    name_item_of_tuple(kind == Kind::kObject);
    open_.push_back({kind, path_.size()});
    if (kind == Kind::kList) visitor_.open_list(path_);
    if (kind == Kind::kObject) visitor_.open_object(path_);
    return true;
  }

  bool close() {
    path_.resize(open_.back().path_size);
    open_.pop_back();
    return true;
  }

  JsonWalk& walk_;
  std::string path_;
  JsonVisitor& visitor_;
  std::vector<Open> open_;
  std::string text_;
};

bool JsonWalk::read_chunk() {
  text_.skip(chunk_.size());
  chunk_ = text_.peek(1);
  at_ = 0;
  return !chunk_.empty();
}

char JsonWalk::skip(std::string_view letters) {
  while (has_more() && letters.find(chunk_[at_]) != std::string_view::npos) advance();
  return has_more() ? chunk_[at_] : '\0';
}

void JsonWalk::parse_value(Events& events) {
  bytes_of_value_ = 0;
  nlohmann::json::sax_parse(Letters(*this), Letters(*this), &events, nlohmann::json::input_format_t::json,
                            /*strict=*/false);
}

std::string JsonWalk::path_of_next_value() {
  if (wrappers_.empty()) return "";
  std::string path = wrappers_.back().path;
  if (wrappers_.back().closing == ']') return path;
  Unheard unheard;
  Events key(*this, "", unheard);
  if (chunk_[at_] != '"') refuse_text(chunk_.substr(at_));
  parse_value(key);
  if (skip(kJsonBlanks) != ':') refuse_text(key.last_text());
  advance();
  add_key(path, key.last_text());
  return path;
}

bool JsonWalk::visit_next(const std::string& path, JsonVisitor& visitor) {
  for (char letter = 0; (letter = skip(", \t\r\n")) != '\0';) {
    if (!wrappers_.empty() && letter == wrappers_.back().closing) {
      wrappers_.pop_back();
      advance();
      continue;
    }
    const bool is_item = !wrappers_.empty() && wrappers_.back().closing == ']';
    std::string own_path = path_of_next_value();
    letter = skip(kJsonBlanks);
    const bool is_list = letter == '[' && !is_item;
    const bool is_record = own_path == path && !is_list;
    if (is_list ? own_path == path || is_below(path, own_path) : letter == '{' && is_below(path, own_path)) {
      wrappers_.push_back({is_list ? ']' : '}', std::move(own_path)});
      advance();
    } else if (letter == '{' || letter == '[' || (letter == '"' && !wrappers_.empty())) {
      Unheard unheard;
      Events events(*this, std::move(own_path), is_record ? visitor : unheard);
      parse_value(events);
      if (is_record) return true;
    } else {
      // The library would read one letter past a number.
      const std::string word = bare_word();
      if (wrappers_.empty() || !nlohmann::json::accept(word)) refuse_text(word);
      if (!is_record || word == "null") continue;
      visitor.scalar(path, {word, true});
      return true;
    }
  }
  if (!wrappers_.empty()) refuse_text("");
  return false;
}

std::string JsonWalk::bare_word() {
  constexpr std::size_t kLongestWord = 100;
  std::string word;
  for (; has_more() && word.size() < kLongestWord; advance()) {
    if (!word.empty() && std::string_view(",]} \t\r\n").find(chunk_[at_]) != std::string_view::npos) break;
    word += chunk_[at_];
  }
  return word;
}

void JsonWalk::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}:{}: {}", text_.name(), line_, cause));
}

void JsonWalk::refuse_text(std::string_view near) {
  constexpr std::size_t kShownBytes = 200;
  const std::string example = shown(valid_utf8(near.substr(0, kShownBytes)));
  is_cut_short_ = !has_more();
  fail(is_cut_short_ ? "the JSON ends too soon; is the file cut short?"
                     : "this is not valid JSON, near " + example);
}

}  // namespace fishbone
