#include <fmt/format.h>
#include <libxml/HTMLparser.h>
#include <re2/re2.h>

#include <algorithm>
#include <charconv>
#include <exception>
#include <map>
#include <optional>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/stored_sheets.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Lays the cells of one table out on a grid. A cell that spans rows has its value in each of them.
class HtmlTable {
 public:
  HtmlTable(StoredSheets& stored, std::size_t sheet) : stored_(stored), sheet_(sheet) {}

  void start_row() {
    end_row();
    ++line_;
    is_in_row_ = true;
  }

  void start_cell(std::size_t columns, std::size_t rows) {
    if (!is_in_row_) start_row();
    end_cell();
    while (!from_above_.empty() && from_above_.begin()->first <= column_) place_first_from_above();
    open_ = Cell{columns, rows};
  }

  /// Any run of white space is one space, as a browser shows it. Returns the cell's size.
  std::size_t add_text(std::string_view piece) {
    if (!open_) return 0;
    for (const char letter : piece) {
      const bool is_blank = static_cast<unsigned char>(letter) <= ' ';
      if (!is_blank || !(open_->text.ends_with(' ') || open_->text.ends_with('\n')))
        open_->text += is_blank ? ' ' : letter;
    }
    return open_->text.size();
  }

  void break_line() {
    if (!open_) return;
    if (open_->text.ends_with(' ')) open_->text.pop_back();
    if (!open_->text.ends_with('\n')) open_->text += '\n';
  }

  void end_cell() {
    if (open_) place(std::move(*open_));
    open_.reset();
  }

  void end_row() {
    if (!is_in_row_) return;
    end_cell();
    while (!from_above_.empty()) place_first_from_above();
    from_above_.swap(for_below_);
    column_ = 0;
    is_in_row_ = false;
  }

  /// No cell spans past the end of its tbody, thead or tfoot.
  void end_row_group() {
    end_row();
    from_above_.clear();
  }

 private:
  struct Cell {
    std::size_t columns;
    std::size_t rows;
    std::string text;
  };

  void place_first_from_above() {
    auto spanning = from_above_.extract(from_above_.begin());
    column_ = std::max(column_, spanning.key());
    place(std::move(spanning.mapped()));
  }

  void place(Cell cell) {
    const std::size_t column = std::exchange(column_, column_ + cell.columns);
    stored_.add_cell(sheet_, line_, column, {valid_utf8(cell.text)});
    if (--cell.rows > 0) for_below_.emplace(column, std::move(cell));
  }

  StoredSheets& stored_;
  std::size_t sheet_;
  std::size_t line_ = 0;
  std::size_t column_ = 0;
  bool is_in_row_ = false;
  std::optional<Cell> open_;
  /// By column.
  std::map<std::size_t, Cell> from_above_;
  std::map<std::size_t, Cell> for_below_;
};

/// Takes libxml2's events. Its time grows with the square of the depth and of an element's attributes, hence
/// the limits on those.
class HtmlPage {
 public:
  HtmlPage(std::string_view text, const std::string& name, const std::string& caveat)
      : unread_(text), name_(name), stored_(name, "HTML", caveat) {}

  std::vector<Sheet> read() {
    const std::unique_ptr<htmlParserCtxt, void (*)(htmlParserCtxtPtr)> parser(htmlNewParserCtxt(),
                                                                              htmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    *parser->sax = {};
    parser->sax->startElement = [](void* context, const xmlChar* name, const xmlChar** attributes) {
      handle(context, [&](HtmlPage& page) { page.open(letters(name), attributes); });
    };
    parser->sax->endElement = [](void* context, const xmlChar* name) {
      handle(context, [&](HtmlPage& page) { page.close(letters(name)); });
    };
    parser->sax->characters =
        parser->sax->ignorableWhitespace = [](void* context, const xmlChar* piece, int size) {
          handle(context, [&](HtmlPage& page) {
            page.add_text({letters(piece), static_cast<std::size_t>(size)});
          });
        };
    // Scripts and styles would count as text without this.
    parser->sax->cdataBlock = [](void* context, const xmlChar* /*piece*/, int /*size*/) {
      handle(context, [](HtmlPage& /*page*/) {});
    };
    parser->_private = this;
    htmlCtxtReadIO(parser.get(), supply, nullptr, this, nullptr, "UTF-8",
                   HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | HTML_PARSE_NONET |
                       HTML_PARSE_IGNORE_ENC);
    if (error_) std::rethrow_exception(error_);
    if (!unread_.empty()) fail("the HTML cannot be read to its end");
    if (tables_ == 0) fail("this is HTML without a table");
    return stored_.sheets();
  }

 private:
  static constexpr std::size_t kDeepest = 250;
  static constexpr std::size_t kMostAttributes = 100;
  static constexpr std::size_t kMostWordsInATag = 20'000;

  static const char* letters(const xmlChar* text) {
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
  }

  static bool is_row_group(std::string_view element) {
    return element == "tbody" || element == "thead" || element == "tfoot";
  }

  /// No exception may pass through libxml2, which is C.
  template <class Step>
  void guarded(Step step) {
    try {
      if (!error_) step(*this);
    } catch (...) {
      error_ = std::current_exception();
    }
  }

  template <class Event>
  static void handle(void* context, Event event) {
    auto& page = *static_cast<HtmlPage*>(static_cast<htmlParserCtxtPtr>(context)->_private);
    page.words_since_event_ = 0;
    page.guarded(event);
  }

  /// After a fault the text ends, which stops the parser.
  static int supply(void* context, char* buffer, int room) {
    std::string_view piece;
    static_cast<HtmlPage*>(context)->guarded([&](HtmlPage& page) { piece = page.take(room); });
    return static_cast<int>(piece.copy(buffer, piece.size()));
  }

  std::string_view take(std::size_t most) {
    const std::string_view piece = unread_.substr(0, most);
    unread_.remove_prefix(piece.size());
    words_since_event_ += std::ranges::count_if(piece, [](unsigned char letter) { return letter <= '\''; });
    if (words_since_event_ > kMostWordsInATag)
      fail("a tag or comment is over the limit of " + counted(kMostWordsInATag, "word"));
    return piece;
  }

  std::size_t span(const xmlChar** attributes, std::string_view name) const {
    std::uint16_t count = 1;
    for (std::size_t pair = 0; attributes != nullptr && attributes[2 * pair] != nullptr; ++pair) {
      if (pair == kMostAttributes)
        fail("an element is over the limit of " + counted(kMostAttributes, "attribute"));
      const std::string_view value = trimmed(letters(attributes[2 * pair + 1]));
      if (letters(attributes[2 * pair]) == name) std::from_chars(value.begin(), value.end(), count);
    }
    return count > 0 ? count : name == "rowspan" ? limits::kRows : 1;
  }

  void open(std::string_view element, const xmlChar** attributes) {
    if (++depth_ > kDeepest) fail(fmt::format("elements are nested deeper than the limit of {}", kDeepest));
    const std::size_t columns = span(attributes, "colspan");
    if (element == "table")
      open_tables_.emplace_back(stored_, stored_.add_sheet(fmt::format("table {}", ++tables_)));
    if (open_tables_.empty()) return;
    if (is_row_group(element)) open_tables_.back().end_row_group();
    if (element == "tr") open_tables_.back().start_row();
    if (element == "td" || element == "th")
      open_tables_.back().start_cell(columns, span(attributes, "rowspan"));
    if (element == "br" || element == "p" || element == "div") open_tables_.back().break_line();
  }

  void close(std::string_view element) {
    depth_ -= depth_ > 0 ? 1 : 0;
    if (open_tables_.empty()) return;
    if (element == "td" || element == "th") open_tables_.back().end_cell();
    if (element == "tr" || element == "table") open_tables_.back().end_row();
    if (is_row_group(element)) open_tables_.back().end_row_group();
    if (element == "table") open_tables_.pop_back();
  }

  void add_text(std::string_view piece) {
    if (!open_tables_.empty() && open_tables_.back().add_text(piece) > limits::kRowBytes)
      fail("a cell is over the limit of 1 MiB");
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}: {}; give the table as CSV or xlsx", name_, cause));
  }

  std::string_view unread_;
  std::string name_;
  StoredSheets stored_;
  /// A table may stand inside a cell of another.
  std::vector<HtmlTable> open_tables_;
  std::exception_ptr error_;
  std::size_t tables_ = 0;
  std::size_t depth_ = 0;
  std::size_t words_since_event_ = 0;
};

/// The parser closes what is left open, so a download that broke off would pass for a shorter table.
bool ends_inside_table(std::string_view page) {
  for (std::size_t at = page.size(); at > 0 && (at = page.rfind('<', at - 1)) != std::string_view::npos;) {
    const std::string_view tag = page.substr(at, std::string_view("</table").size());
    const std::string name = is_ascii(tag) ? name_key(tag) : "";
    if (tag.starts_with("</") ? name == "table" || name.starts_with("html") : name.starts_with("table"))
      return !tag.starts_with("</");
  }
  return false;
}

/// A browser closes such tags where their cell ends. libxml2 would nest the rest of the page in them.
void drop_text_markup(std::string& page) {
  const auto tags = [](const char* names) {
    return fmt::format(R"((?i)</?(?:{})(?:[\s/](?:"[^"<]*"|'[^'<]*'|[^'"<>])*)?>)", names);
  };
  static const RE2 of_words(tags("a|b|big|code|em|font|i|label|nobr|o:p|s|small|span|strong|sub|sup|tt|u"));
  static const RE2 of_blocks(tags("center|div|h[1-6]|li|ol|p|ul"));
  RE2::GlobalReplace(&page, of_words, "");
  RE2::GlobalReplace(&page, of_blocks, "<br>");
}

}  // namespace

std::vector<Sheet> html_sheets(std::string page, const std::string& name, const std::string& caveat) {
  if (ends_inside_table(page))
    throw InputError(name + ": the HTML ends inside a table; is the file cut short?");
  drop_text_markup(page);
  return HtmlPage(page, name, caveat).read();
}

}  // namespace fishbone
