#include "tools/formats/tables/decoded_text.hpp"

#include <fmt/format.h>
#include <unicode/ucnv.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kEncodingSampleBytes = std::size_t{1} << 18;

/// UTF-16 that lacks its mark shows in the zero bytes of its ASCII letters.
const char* unmarked_utf16(std::string_view sample) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) zeros[at % 2] += sample[at] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 10 <= sample.size()) return nullptr;
  if (zeros[1] > zeros[0] * 4) return "UTF-16LE";
  return zeros[0] > zeros[1] * 4 ? "UTF-16BE" : nullptr;
}

/// How many bytes at the start are valid UTF-8.
std::size_t utf8_length(std::string_view text) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::size_t at = 0;
  while ((at += ascii_length(text.substr(at))) < text.size()) {
    const std::size_t start = at;
    UChar32 letter = 0;
    U8_NEXT(bytes, at, text.size(), letter);
    if (letter < 0) return start;
  }
  return at;
}

/// A file that is UTF-8 but for a few bytes is damaged UTF-8, to be refused, and not a code page.
bool looks_like_utf8(std::string_view sample) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(sample.data());
  const auto size = static_cast<std::int32_t>(sample.size());
  std::size_t good = 0;
  std::size_t bad = 0;
  for (std::int32_t at = 0; at < size;) {
    UChar32 letter = 0;
    U8_NEXT(bytes, at, size, letter);
    const bool is_cut_off = at == size && sample.size() == kEncodingSampleBytes;
    good += letter >= 0x80 ? 1 : 0;
    bad += letter < 0 && !is_cut_off ? 1 : 0;
  }
  return bad * 3 <= good;
}

}  // namespace

bool is_known_encoding(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  return ucnv_countAliases(encoding.c_str(), &status) > 0;
}

DecodedText::DecodedText(std::unique_ptr<ByteSource> raw, const std::string& encoding, std::string advice,
                         KnownWords known_words)
    : ByteSource(raw->name()),
      raw_(std::move(raw)),
      advice_(std::move(advice)),
      known_words_(std::move(known_words)),
      from_(nullptr, ucnv_close),
      to_(nullptr, ucnv_close) {
  constexpr std::size_t kHeadBytes = 1024;
  const std::string_view head = raw_->peek(kHeadBytes).substr(0, kHeadBytes);
  UErrorCode status = U_ZERO_ERROR;
  std::int32_t mark_bytes = 0;
  const char* marked = ucnv_detectUnicodeSignature(
      head.empty() ? "" : head.data(), static_cast<std::int32_t>(head.size()), &mark_bytes, &status);
  if (marked != nullptr && !is_ascii(head.substr(0, mark_bytes))) {
    raw_->skip(mark_bytes);
    decode_as(marked);
  } else if (encoding != "auto") {
    decode_as(encoding);
  } else if (const char* wide = unmarked_utf16(head)) {
    decode_as(wide);
  } else if (trimmed(head).starts_with('<')) {
    markup_ = raw_->peek(kChunkBytes).substr(0, kChunkBytes);
  }
}

void DecodedText::decode_as(const std::string& encoding) {
  encoding_ = encoding;
  is_decided_ = true;
  if (ucnv_compareNames(encoding.c_str(), "UTF-8") == 0) return;
  from_ = open_converter(encoding);
  to_ = open_converter("UTF-8");
  if (!from_) throw InputError(fmt::format("{}: no encoding is called {}", name(), shown(encoding)));
}

bool DecodedText::produce(std::string& bytes) {
  const std::size_t before = bytes.size();
  if (!is_decided_ && !is_ascii(raw_->peek(1).substr(0, kChunkBytes))) {
    const std::string_view sample = raw_->peek(kEncodingSampleBytes).substr(0, kEncodingSampleBytes);
    const std::string known = looks_like_utf8(sample) ? "UTF-8" : declared_code_page(markup_, sample);
    is_guess_ = known.empty();
    decode_as(is_guess_ ? guess_code_page(sample, known_words_) : known);
  }
  const bool has_more = from_ ? convert(bytes) : copy_utf8(bytes);
  const std::string_view fresh = std::string_view(bytes).substr(before);
  if (const std::size_t zero = fresh.find('\0'); zero != std::string_view::npos) {
    fail(fresh.substr(0, zero), "a zero byte: this is not a text file, or it is damaged");
  }
  for (std::size_t at = 0; (at = fresh.find('\n', at)) != std::string_view::npos; ++at) ++lines_;
  return has_more;
}

bool DecodedText::copy_utf8(std::string& bytes) {
  const std::string_view input = raw_->peek(is_decided_ ? U8_MAX_LENGTH : 1).substr(0, kChunkBytes);
  const std::size_t length = utf8_length(input);
  // A letter that the end of a chunk cuts in two starts the next one.
  if (length == 0 && !input.empty()) fail("", fmt::format("this is not UTF-8 text; {}", advice_));
  bytes += input.substr(0, length);
  raw_->skip(length);
  return length > 0;
}

bool DecodedText::convert(std::string& bytes) {
  const std::string_view input = raw_->peek(1).substr(0, kChunkBytes);
  const std::size_t before = bytes.size();
  bytes.resize(before + kChunkBytes);
  const char* read = input.data();
  char* write = bytes.data() + before;
  UErrorCode status = U_ZERO_ERROR;
  ucnv_convertEx(to_.get(), from_.get(), &write, bytes.data() + bytes.size(), &read, read + input.size(),
                 pivot_.data(), &pivot_read_, &pivot_write_, pivot_.data() + pivot_.size(), /*reset=*/0,
                 /*flush=*/static_cast<UBool>(input.empty()), &status);
  raw_->skip(read - input.data());
  bytes.resize(write - bytes.data());
  if (status == U_BUFFER_OVERFLOW_ERROR) return true;
  if (U_FAILURE(status)) {
    fail(std::string_view(bytes).substr(before), fmt::format("this is not {} text; {}", encoding_, advice_));
  }
  return !input.empty();
}

void DecodedText::fail(std::string_view decoded_before, const std::string& cause) const {
  throw InputError(
      fmt::format("{}:{}: {}", name(), lines_ + std::ranges::count(decoded_before, '\n') + 1, cause));
}

std::string read_text_file(const std::filesystem::path& file, std::size_t limit, std::string_view what) {
  return DecodedText(file_bytes(file), "auto", "save it as UTF-8").read_all(limit, what);
}

}  // namespace fishbone
