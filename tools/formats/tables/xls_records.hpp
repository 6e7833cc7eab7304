#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace fishbone {

/// The kinds of record that are read, by their names in [MS-XLS].
enum class XlsRecord : std::uint16_t {
  kFormula = 0x0006,
  kEof = 0x000A,
  kDate1904 = 0x0022,
  kFilePass = 0x002F,
  kContinue = 0x003C,
  kCodePage = 0x0042,
  kBoundSheet = 0x0085,
  kMulRk = 0x00BD,
  kRString = 0x00D6,
  kXf = 0x00E0,
  kSst = 0x00FC,
  kLabelSst = 0x00FD,
  kNumber = 0x0203,
  kLabel = 0x0204,
  kBoolErr = 0x0205,
  kString = 0x0207,
  kRow = 0x0208,
  kRk = 0x027E,
  kFormat = 0x041E,
  kBof = 0x0809
};

/// Reads the records of a workbook stream of Excel 5 to 2003, field by field. Fields go on into the records
/// that continue one. Throws InputError if the stream is damaged.
class XlsRecords {
 public:
  XlsRecords(std::string stream, std::string file);

  /// The next record is the one at `offset`, which must start a sheet.
  void seek(std::size_t offset);
  XlsRecord next();
  /// Whether the record has this many more bytes, not counting those that continue it.
  bool has(std::size_t bytes) const { return fields_.size() >= bytes; }
  /// Whether neither the record nor any that continues it has more.
  bool is_used_up() { return fields_.empty() && !go_on(); }
  std::uint64_t number(std::size_t bytes);
  void skip(std::size_t bytes);
  /// Reads a string that starts with its length, in `length_bytes` bytes, as UTF-8.
  std::string text(std::size_t length_bytes);
  bool is_unicode() const { return is_unicode_; }
  /// Before Excel 97, text is not Unicode but in this Windows code page.
  void set_code_page(std::uint64_t code_page);

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  bool go_on();
  std::string_view take(std::size_t most);
  std::u16string letters(std::size_t count, bool are_wide);

  std::string stream_;
  std::string file_;
  std::size_t offset_ = 0;
  std::size_t bytes_read_ = 0;
  std::string_view fields_;
  bool is_unicode_ = true;
  std::string encoding_ = "windows-1252";
};

}  // namespace fishbone
