#include "tools/formats/tables/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <map>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

using ElementVisitor = std::function<void(std::string_view element, const XmlAttributes& attributes)>;

/// For the small parts, whose content is all in attributes.
void visit_elements(const ZipArchive& archive, const std::string& part, const ElementVisitor& visit) {
  constexpr std::size_t kLargestPart = 64 * limits::kMebibyte;
  struct Handler : XmlHandler {
    explicit Handler(const ElementVisitor& visitor) : visit(visitor) {}
    void open(std::string_view element, const XmlAttributes& attributes) override {
      visit(element, attributes);
    }
    const ElementVisitor& visit;
  } handler(visit);
  XmlReader(memory_bytes(archive.open(part)->read_all(kLargestPart, "a workbook's styles"), archive.name()),
            handler)
      .read();
}

struct Relation {
  /// The last word of its type, such as "worksheet".
  std::string kind;
  std::string part;
};
using Relations = std::map<std::string, Relation, std::less<>>;

Relations relations_of(const ZipArchive& archive, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const std::string list = (folder / "_rels" / part.filename()).string() + ".rels";
  Relations relations;
  if (!archive.has(list)) return relations;
  visit_elements(archive, list, [&](std::string_view element, const XmlAttributes& attributes) {
    if (element != "Relationship") return;
    const std::string_view type = attributes["Type"];
    std::string target(attributes["Target"]);
    std::ranges::replace(target, '\\', '/');
    relations[std::string(attributes["Id"])] = {
        std::string(type.substr(type.rfind('/') + 1)),
        (folder / target).lexically_normal().relative_path().string()};
  });
  return relations;
}

std::string related_part(const Relations& relations, std::string_view kind, const std::string& usual) {
  for (const auto& [id, relation] : relations) {
    if (relation.kind == kind) return relation.part;
  }
  return usual;
}

class SharedStringsHandler : public XmlHandler {
 public:
  explicit SharedStringsHandler(Workbook& workbook) : workbook_(workbook), text_(workbook.archive.name()) {}

  void open(std::string_view element, const XmlAttributes& /*attributes*/) override { text_.open(element); }
  void text(std::string_view piece) override { text_.add(piece); }
  void close(std::string_view element) override {
    text_.close(element);
    if (element != "si") return;
    bytes_ +=
        sizeof(std::string) + workbook_.shared_strings.emplace_back(string_cell_text(text_.take())).size();
    if (bytes_ > limits::kSharedStringBytes) {
      throw InputError(fmt::format("{}: the workbook's text is over the limit of {} MiB; give it as CSV",
                                   workbook_.archive.name(), limits::kSharedStringBytes / limits::kMebibyte));
    }
  }

 private:
  Workbook& workbook_;
  CellText text_;
  std::size_t bytes_ = 0;
};

std::vector<CellFormat> read_cell_formats(const ZipArchive& archive, const std::string& part) {
  std::map<std::size_t, CellFormat> custom;
  std::vector<CellFormat> formats;
  std::string list;
  visit_elements(archive, part, [&](std::string_view element, const XmlAttributes& attributes) {
    const std::size_t id = xml_index(attributes["numFmtId"]);
    if (element == "numFmts" || element == "cellXfs" || element == "cellStyleXfs" || element == "dxfs") {
      list = element;
    } else if (element == "numFmt" && list == "numFmts") {
      custom[id] = cell_format(id, attributes["formatCode"]);
    } else if (element == "xf" && list == "cellXfs") {
      formats.push_back(custom.contains(id) ? custom[id] : cell_format(id, ""));
    }
  });
  return formats;
}

void read_sheet_list(Workbook& workbook, const std::string& part, const Relations& relations) {
  const std::string& file = workbook.archive.name();
  visit_elements(workbook.archive, part, [&](std::string_view element, const XmlAttributes& attributes) {
    if (element == "workbookPr" && !attributes["date1904"].empty()) {
      workbook.counts_from_1904 = is_xml_true(attributes["date1904"]);
    }
    if (element == "calcPr") workbook.awaits_calculation = is_xml_true(attributes["fullCalcOnLoad"]);
    const auto relation = relations.find(attributes["id"]);
    if (element != "sheet" || relation == relations.end() || relation->second.kind != "worksheet") return;
    const std::string_view state = attributes["state"];
    workbook.sheets.push_back(
        {std::string(attributes["name"]), relation->second.part, state == "hidden" || state == "veryHidden"});
    if (workbook.sheets.size() > limits::kSheets) {
      throw InputError(fmt::format("{}: over the limit of {}", file, counted(limits::kSheets, "sheet")));
    }
  });
  if (workbook.sheets.empty()) throw InputError(file + ": the workbook has no sheet");
}

}  // namespace

bool is_office_document(const ZipArchive& archive) {
  return archive.has("_rels/.rels") || archive.has("xl/workbook.xml");
}

Workbook::Workbook(ZipArchive zip) : archive(std::move(zip)) {
  const std::string part = related_part(relations_of(archive, ""), "officeDocument", "xl/workbook.xml");
  if (!archive.has(part) || !part.ends_with(".xml")) {
    throw InputError(
        archive.name() +
        ": this is not an xlsx workbook, but xlsb or another kind of document; save it as xlsx or CSV");
  }
  const Relations relations = relations_of(archive, part);
  read_sheet_list(*this, part, relations);
  if (const std::string styles = related_part(relations, "styles", "xl/styles.xml"); archive.has(styles)) {
    formats = read_cell_formats(archive, styles);
  }
  if (const std::string strings = related_part(relations, "sharedStrings", "xl/sharedStrings.xml");
      archive.has(strings)) {
    SharedStringsHandler handler(*this);
    XmlReader(archive.open(strings), handler).read();
  }
}

void CellText::open(std::string_view element) {
  open_ = element == "t" ? &text_ : element == "v" ? &value_ : nullptr;
  if (element == "rPh") in_phonetic_guide_ = true;
}

void CellText::close(std::string_view element) {
  open_ = nullptr;
  if (element == "rPh") in_phonetic_guide_ = false;
}

void CellText::add(std::string_view piece) {
  if (open_ == nullptr || in_phonetic_guide_) return;
  *open_ += piece;
  if (open_->size() > limits::kRowBytes) throw InputError(file_ + ": a cell is over the limit of 1 MiB");
}

std::string CellText::take() {
  std::string text;
  text.swap(text_.empty() ? value_ : text_);
  value_.clear();
  return text;
}

std::size_t xml_index(std::string_view digits) {
  std::uint32_t index = UINT32_MAX;
  if (is_all_digits(digits)) std::from_chars(digits.data(), digits.data() + digits.size(), index);
  return index;
}

}  // namespace fishbone
