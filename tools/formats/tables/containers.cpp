#include "tools/formats/tables/containers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/stored_sheets.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/workbook.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kZipMagic = "PK\x03\x04";
constexpr std::string_view kXlsMagic = "\xd0\xcf\x11\xe0";
constexpr std::size_t kKindBytes = 4096;

[[noreturn]] void refuse_kind(const std::string& file, std::string_view kind) {
  throw InputError(
      fmt::format("{}: this is {}, which is not read; give the table as CSV or xlsx", file, kind));
}

void refuse_known_binary(ByteSource& file) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kKinds{{
      {"%PDF-", "a PDF document"},
      {"PAR1\x15", "a Parquet file"},
      {"SQLite format 3", "an SQLite database"},
      {"7z\xbc\xaf", "a 7z archive"},
      {"Rar!\x1a", "a RAR archive"},
      {"\xfd\x37zXZ", "packed with xz"},
      {"BZh91AY", "packed with bzip2"},
      {"\x28\xb5\x2f\xfd", "packed with zstd"},
  }};
  for (const auto& [magic, kind] : kKinds) {
    if (file.peek(magic.size()).starts_with(magic)) refuse_kind(file.name(), kind);
  }
}

/// The one file in a zip archive, apart from what operating systems add to it.
std::unique_ptr<ByteSource> only_file(const ZipArchive& archive) {
  constexpr std::size_t kMostShown = 5;
  if (archive.has("mimetype") && archive.has("content.xml"))
    refuse_kind(archive.name(), "an OpenDocument file");
  std::vector<std::string> files = archive.parts();
  std::erase_if(files, [](const std::string& part) {
    const std::string name = part.substr(part.rfind('/') + 1);
    return part.starts_with("__MACOSX/") || name.starts_with('.') || name == "Thumbs.db";
  });
  if (files.size() == 1) return archive.open(files[0], "/" + files[0]);
  std::string names;
  for (std::size_t file = 0; file < std::min(files.size(), kMostShown); ++file)
    names += (file == 0 ? ", such as " : ", ") + shown(files[file]);
  throw InputError(
      fmt::format("{}: this zip file holds {}{}, and not one table; unpack it and name the files to read",
                  archive.name(), counted(files.size(), "file"), names));
}

/// Refuses the other kinds of text that programs save under the name of a table.
bool is_html(ByteSource& text) {
  const std::string_view head = trimmed(text.peek(kKindBytes).substr(0, kKindBytes));
  if (head.starts_with("MIME-Version:")) refuse_kind(text.name(), "a web archive (MHTML)");
  if (!head.starts_with('<')) return false;
  const std::string capitals = upper_case(head);
  const auto has = [&](const char* part) { return capitals.find(part) != std::string::npos; };
  if (has("<WORKBOOK") || has(":WORKBOOK ")) refuse_kind(text.name(), "an XML spreadsheet of Excel 2003");
  if (has("<HTML") || has("<TABLE") || has("<META") || has("<STYLE")) return true;
  if (has("<?XML")) refuse_kind(text.name(), "XML");
  return false;
}

}  // namespace

std::string encoding_caveat(const DecodedText& text, const std::string& section) {
  if (!text.is_guess()) return "";
  return fmt::format("Text that is not UTF-8 was read as {}. If names look wrong, {}.", text.encoding(),
                     section.empty() ? "save it as UTF-8" : fmt::format("set {}.encoding", section));
}

Container open_container(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                         const KnownWords& known_words) {
  file = unpacked(std::move(file));
  for (bool is_inside_zip = false; file->peek(kZipMagic.size()).starts_with(kZipMagic);
       is_inside_zip = true) {
    ZipArchive archive(*file);
    if (is_office_document(archive)) return {file->name(), nullptr, xlsx_sheets(std::move(archive))};
    if (is_inside_zip) refuse_kind(file->name(), "a zip file inside another");
    file = only_file(archive);
  }
  const std::string name = file->name();
  if (file->peek(kXlsMagic.size()).starts_with(kXlsMagic)) return {name, nullptr, xls_sheets(*file)};
  refuse_known_binary(*file);
  auto text = std::make_unique<DecodedText>(
      std::move(file), settings.encoding,
      settings.section.empty() ? "save it as UTF-8" : fmt::format("set {}.encoding", settings.section),
      known_words);
  if (!is_html(*text)) return {name, std::move(text)};
  std::string page = text->read_all(limits::kStoredBytes, "HTML");
  return {name, nullptr, html_sheets(std::move(page), name, encoding_caveat(*text, settings.section))};
}

}  // namespace fishbone
