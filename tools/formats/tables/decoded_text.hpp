#pragma once

#include <array>
#include <memory>
#include <string>

#include "tools/formats/byte_source.hpp"
#include "tools/formats/tables/code_pages.hpp"

namespace fishbone {

bool is_known_encoding(const std::string& encoding);

/// A text file as valid UTF-8, without its byte-order mark.
class DecodedText : public ByteSource {
 public:
  /// A byte-order mark decides the encoding; else `encoding` does, unless it is "auto"; else the bytes and
  /// what a web page declares do. `advice` ends the message for bytes that do not fit.
  DecodedText(std::unique_ptr<ByteSource> raw, const std::string& encoding, std::string advice,
              KnownWords known_words = {});

  /// Final once all is read.
  const std::string& encoding() const { return encoding_; }
  /// Whether that is a code page which the file does not state.
  bool is_guess() const { return is_guess_; }

 private:
  bool produce(std::string& bytes) override;
  void decode_as(const std::string& encoding);
  /// Both are false at the end.
  bool copy_utf8(std::string& bytes);
  bool convert(std::string& bytes);
  [[noreturn]] void fail(std::string_view decoded_before, const std::string& cause) const;

  std::unique_ptr<ByteSource> raw_;
  std::string advice_;
  KnownWords known_words_;
  /// The first bytes of a web page, or nothing.
  std::string markup_;
  std::string encoding_ = "UTF-8";
  bool is_guess_ = false;
  /// Not while all has been ASCII.
  bool is_decided_ = false;
  /// Null for UTF-8.
  Converter from_;
  Converter to_;
  std::array<char16_t, 1024> pivot_{};
  char16_t* pivot_read_ = pivot_.data();
  char16_t* pivot_write_ = pivot_.data();
  std::size_t lines_ = 0;
};

/// A whole small file, such as a scenario or a map, in UTF-8. `what` names its kind.
std::string read_text_file(const std::filesystem::path& file, std::size_t limit, std::string_view what);

}  // namespace fishbone
