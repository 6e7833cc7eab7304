#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/formats/byte_source.hpp"
#include "tools/formats/tables/rows.hpp"

// A path is the keys down to a value, each after a dot, as in ".orders.lines.sku". The items of a list have
// the list's own path, but plain values of a list in a list are told apart as "#1", "#2" and so on.
namespace fishbone {

/// Whether `path` lies below `outer`.
bool is_below(std::string_view path, std::string_view outer);

class JsonVisitor {
 public:
  virtual ~JsonVisitor() = default;
  virtual void open_list(const std::string& /*path*/) {}
  virtual void open_object(const std::string& path) = 0;
  /// The text of null is empty.
  virtual void scalar(const std::string& path, TableCell value) = 0;
};

/// Goes through JSON or JSON Lines, one record at a time. Throws InputError.
class JsonWalk {
 public:
  explicit JsonWalk(ByteSource& text) : text_(text) {}

  /// Shows `visitor` the next value at `path`. Returns false at the end of the text.
  bool visit_next(const std::string& path, JsonVisitor& visitor);
  std::size_t line() const { return line_; }
  /// Whether the text ended inside a value.
  bool is_cut_short() const { return is_cut_short_; }

 private:
  class Letters;
  class Events;

  /// A list or an object round the records.
  struct Wrapper {
    char closing;
    std::string path;
  };

  bool has_more() { return at_ < chunk_.size() || read_chunk(); }
  bool read_chunk();
  void advance() { line_ += chunk_[at_++] == '\n' ? 1 : 0; }
  /// Returns the letter after them, or 0 at the end.
  char skip(std::string_view letters);
  std::string path_of_next_value();
  std::string bare_word();
  void parse_value(Events& events);
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void refuse_text(std::string_view near);

  ByteSource& text_;
  std::string_view chunk_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  std::size_t bytes_of_value_ = 0;
  std::vector<Wrapper> wrappers_;
  bool is_cut_short_ = false;
};

}  // namespace fishbone
