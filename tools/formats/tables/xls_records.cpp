#include "tools/formats/tables/xls_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tools/formats/tables/compound_file.hpp"
#include "tools/formats/tables/decoded_text.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kRecordHeadBytes = 4;

}  // namespace

XlsRecords::XlsRecords(std::string stream, std::string file)
    : stream_(std::move(stream)), file_(std::move(file)) {
  constexpr std::uint64_t kVersionOfExcel97 = 0x0600;
  seek(0);
  is_unicode_ = number(2) >= kVersionOfExcel97;
}

void XlsRecords::seek(std::size_t offset) {
  offset_ = offset;
  if (next() != XlsRecord::kBof) fail("a sheet has no start");
}

XlsRecord XlsRecords::next() {
  const std::size_t size = little_endian(stream_, offset_ + 2, 2);
  if (offset_ + kRecordHeadBytes + size > stream_.size()) fail("a sheet has no end");
  // Sheets that share their records could make a small file take any time.
  bytes_read_ += kRecordHeadBytes + size;
  if (bytes_read_ > stream_.size()) fail("its sheets overlap");
  const auto kind = static_cast<XlsRecord>(little_endian(stream_, offset_, 2));
  fields_ = std::string_view(stream_).substr(offset_ + kRecordHeadBytes, size);
  offset_ += kRecordHeadBytes + size;
  return kind;
}

bool XlsRecords::go_on() {
  if (static_cast<XlsRecord>(little_endian(stream_, offset_, 2)) != XlsRecord::kContinue) return false;
  next();
  return true;
}

std::string_view XlsRecords::take(std::size_t most) {
  if (is_used_up()) fail("a record is too short");
  const std::string_view piece = fields_.substr(0, most);
  fields_.remove_prefix(piece.size());
  return piece;
}

std::uint64_t XlsRecords::number(std::size_t bytes) {
  std::string field;
  while (field.size() < bytes) field += take(bytes - field.size());
  return little_endian(field, 0, bytes);
}

void XlsRecords::skip(std::size_t bytes) {
  while (bytes > 0) bytes -= take(bytes).size();
}

std::u16string XlsRecords::letters(std::size_t count, bool are_wide) {
  std::u16string letters;
  while (letters.size() < count) {
    // The part of a string in a further record says anew how wide its letters are.
    if (fields_.empty()) {
      are_wide = (number(1) & 1U) != 0;
    } else {
      letters += static_cast<char16_t>(number(are_wide ? 2 : 1));
    }
  }
  return letters;
}

std::string XlsRecords::text(std::size_t length_bytes) {
  const std::size_t length = number(length_bytes);
  std::string text;
  if (is_unicode_) {
    const std::uint64_t flags = length == 0 && fields_.empty() ? 0 : number(1);
    const std::size_t style_bytes = (flags & 8U) != 0 ? 4 * number(2) : 0;
    const std::size_t phonetic_bytes = (flags & 4U) != 0 ? number(4) : 0;
    text = from_utf16(letters(length, (flags & 1U) != 0));
    skip(style_bytes + phonetic_bytes);
  } else {
    while (text.size() < length) text += take(length - text.size());
  }
  std::erase(text, '\0');
  if (is_unicode_ || is_ascii(text)) return text;
  return DecodedText(memory_bytes(text, file_), encoding_, "save it as xlsx")
      .read_all(limits::kRowBytes, "a cell");
}

void XlsRecords::set_code_page(std::uint64_t code_page) {
  constexpr std::uint64_t kMacRoman = 10'000;
  constexpr std::uint64_t kOldMacRoman = 32'768;
  const std::string name = code_page == kMacRoman || code_page == kOldMacRoman
                               ? "macintosh"
                               : fmt::format("windows-{}", code_page);
  constexpr std::uint64_t kUtf16 = 1200;
  if (code_page != kUtf16 && is_known_encoding(name)) encoding_ = name;
}

void XlsRecords::fail(std::string_view cause) const {
  refuse_damaged_workbook(file_, cause);
}

}  // namespace fishbone
