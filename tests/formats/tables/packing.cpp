#include "tests/formats/tables/packing.hpp"

#include <fmt/format.h>
#include <zip.h>
#include <zlib.h>

namespace fishbone {

std::string gzipped(const std::string& bytes) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string zipped(const std::map<std::string, std::string>& parts, bool deflate) {
  zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_t* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
  zip_source_keep(memory);
  for (const auto& [name, content] : parts) {
    const zip_int64_t index =
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
    zip_set_file_compression(archive, index, deflate ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 6);
  }
  zip_close(archive);
  zip_stat_t stat;
  zip_source_stat(memory, &stat);
  std::string bytes(stat.size, '\0');
  zip_source_open(memory);
  zip_source_read(memory, bytes.data(), bytes.size());
  zip_source_close(memory);
  zip_source_free(memory);
  return bytes;
}

std::map<std::string, std::string> workbook_parts(const WorkbookXml& xml) {
  std::map<std::string, std::string> parts;
  std::string sheets;
  std::string relations;
  for (const auto& [name, rows] : xml.sheets) {
    const std::size_t number = parts.size() + 1;
    parts[fmt::format("xl/worksheets/sheet{}.xml", number)] =
        fmt::format("<worksheet><sheetData>{}</sheetData></worksheet>", rows);
    sheets += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", name, number);
    relations += fmt::format(
        R"(<Relationship Id="rId{0}" Type="relationships/worksheet" Target="worksheets/sheet{0}.xml"/>)",
        number);
  }
  parts["xl/workbook.xml"] =
      fmt::format("<workbook>{}<sheets>{}</sheets></workbook>", xml.properties, sheets);
  parts["xl/_rels/workbook.xml.rels"] = fmt::format("<Relationships>{}</Relationships>", relations);
  parts["xl/sharedStrings.xml"] = fmt::format("<sst>{}</sst>", xml.shared_strings);
  parts["xl/styles.xml"] = fmt::format("<styleSheet>{}</styleSheet>", xml.styles);
  return parts;
}

}  // namespace fishbone
