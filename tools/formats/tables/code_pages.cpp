#include "tools/formats/tables/code_pages.hpp"

#include <re2/re2.h>
#include <uchardet.h>
#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <set>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

enum class Script { kLatin, kOtherAlphabet, kEastAsian };

struct CodePage {
  const char* name;
  Script script;
  /// What uchardet calls it or its near relatives, each between spaces.
  std::string_view detected_as;
};

constexpr std::array<CodePage, 15> kCodePages{{
    {"Windows-1252", Script::kLatin, " WINDOWS-1252 ISO-8859-1 ISO-8859-15 "},
    {"GBK", Script::kEastAsian, " GB18030 "},
    {"Shift_JIS", Script::kEastAsian, " SHIFT_JIS "},
    {"Big5", Script::kEastAsian, " BIG5 "},
    {"Windows-949", Script::kEastAsian, " UHC EUC-KR "},
    {"EUC-JP", Script::kEastAsian, " EUC-JP "},
    {"Windows-1250", Script::kLatin, " WINDOWS-1250 ISO-8859-2 "},
    {"Windows-1254", Script::kLatin, " ISO-8859-9 "},
    {"Windows-1257", Script::kLatin, " WINDOWS-1257 ISO-8859-13 "},
    {"Windows-1251", Script::kOtherAlphabet, " WINDOWS-1251 MAC-CYRILLIC "},
    {"KOI8-R", Script::kOtherAlphabet, " KOI8-R "},
    {"Windows-1253", Script::kOtherAlphabet, " WINDOWS-1253 ISO-8859-7 "},
    {"Windows-1255", Script::kOtherAlphabet, " WINDOWS-1255 ISO-8859-8 "},
    {"Windows-1256", Script::kOtherAlphabet, " WINDOWS-1256 "},
    {"Windows-874", Script::kOtherAlphabet, " TIS-620 ISO-8859-11 "},
}};
constexpr const CodePage& kWesternPage = kCodePages[0];
constexpr const CodePage& kChinesePage = kCodePages[1];

bool is_high_byte(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80;
}

/// Nothing if the bytes do not fit the code page.
std::optional<std::string> decoded_as(std::string_view bytes, const std::string& encoding) {
  const Converter converter = open_converter(encoding);
  if (!converter) return std::nullopt;
  UErrorCode status = U_ZERO_ERROR;
  std::u16string letters(2 * bytes.size(), u'\0');
  char16_t* write = letters.data();
  const char* read = bytes.data();
  ucnv_toUnicode(converter.get(), &write, write + letters.size(), &read, read + bytes.size(), nullptr,
                 /*flush=*/0, &status);
  if (U_FAILURE(status)) return std::nullopt;
  letters.resize(write - letters.data());
  return from_utf16(letters);
}

/// Other scripts come in runs of high bytes; a Latin accent stands alone, or inside a word of ASCII letters.
bool has_latin_script(std::string_view sample) {
  const auto is_letter = [&](std::size_t at) { return at < sample.size() && is_ascii_letter(sample[at]); };
  std::size_t other = 0;
  std::size_t latin = 0;
  for (std::size_t at = 0; at < sample.size(); ++at) {
    const std::size_t start = at;
    while (at < sample.size() && is_high_byte(sample[at])) ++at;
    const std::size_t length = at - start;
    if (length == 0) continue;
    const bool in_a_word = is_letter(start - 1) && is_letter(at);
    (length == 1 || (length <= 3 && in_a_word) ? latin : other) += length;
  }
  return other <= latin * 2;
}

/// A table is mostly digits and repeats, which drown the statistics of its language.
std::set<std::string_view> words_beyond_ascii(std::string_view sample) {
  std::set<std::string_view> words;
  for (std::size_t start = 0, end = 0; start < sample.size(); start = end + 1) {
    end = std::min(sample.find_first_of(" ,;\t\r\n\"<>", start), sample.size());
    if (const std::string_view word = sample.substr(start, end - start); !is_ascii(word)) words.insert(word);
  }
  return words;
}

/// Null if uchardet names none of ours.
const CodePage* detected_page(const std::set<std::string_view>& words) {
  std::string text;
  for (const std::string_view word : words) (text += word) += ' ';
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), text.data(), text.size());
  uchardet_data_end(detector.get());
  const std::string name = ' ' + std::string(uchardet_get_charset(detector.get())) + ' ';
  const auto* found = std::ranges::find_if(kCodePages, [&](const CodePage& page) {
    return page.detected_as.find(name) != std::string_view::npos;
  });
  return found == kCodePages.end() ? nullptr : found;
}

/// On a few words the library is often wrong about single-byte pages, so the shape of the text must agree.
const CodePage& page_by_statistics(std::string_view sample) {
  constexpr std::size_t kWordsToTellLatinPages = 50;
  const std::set<std::string_view> words = words_beyond_ascii(sample);
  const CodePage* detected = detected_page(words);
  const auto is_detected = [&](Script script) {
    return detected != nullptr && detected->script == script && decoded_as(sample, detected->name);
  };
  if (is_detected(Script::kEastAsian)) return *detected;
  if (has_latin_script(sample))
    return words.size() >= kWordsToTellLatinPages && is_detected(Script::kLatin) ? *detected : kWesternPage;
  if (decoded_as(sample, kChinesePage.name)) return kChinesePage;
  return is_detected(Script::kOtherAlphabet) ? *detected : kWesternPage;
}

/// Windows writes the euro sign in GBK as a byte that GB18030 does not have.
void accept_euro_byte(const void* /*context*/, UConverterToUnicodeArgs* state, const char* bytes,
                      std::int32_t count, UConverterCallbackReason reason, UErrorCode* status) {
  if (reason > UCNV_IRREGULAR || count != 1 || bytes[0] != '\x80') return;
  *status = U_ZERO_ERROR;
  ucnv_cbToUWriteUChars(state, u"€", 1, 0, status);
}

}  // namespace

Converter open_converter(const std::string& encoding) {
  // GB18030 holds all of GBK, and the rare characters that newer systems add to it.
  const bool is_gbk = upper_case(encoding) == "GBK" || upper_case(encoding) == "GB18030";
  UErrorCode status = U_ZERO_ERROR;
  Converter converter(ucnv_open(is_gbk ? "GB18030" : encoding.c_str(), &status), ucnv_close);
  ucnv_setToUCallBack(converter.get(), is_gbk ? accept_euro_byte : UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr,
                      nullptr, &status);
  return converter;
}

std::string declared_code_page(std::string_view head, std::string_view sample) {
  static const RE2 declaration(R"((?i)<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w-]+))",
                               RE2::Latin1);
  // Browsers read these labels as the Windows code pages that extend them.
  constexpr std::array<std::pair<std::string_view, const char*>, 8> kExtended{{{"iso88591", "Windows-1252"},
                                                                               {"latin1", "Windows-1252"},
                                                                               {"usascii", "Windows-1252"},
                                                                               {"iso88599", "Windows-1254"},
                                                                               {"gb2312", "GBK"},
                                                                               {"euckr", "Windows-949"},
                                                                               {"ksc56011987", "Windows-949"},
                                                                               {"tis620", "Windows-874"}}};
  std::string label;
  if (!RE2::PartialMatch(re2::StringPiece(head.data(), head.size()), declaration, &label)) return "";
  const std::string key = name_key(label);
  for (const auto& [narrow, extended] : kExtended) label = key == narrow ? extended : label;
  // A page that was saved again keeps its old declaration.
  return !key.starts_with("utf") && decoded_as(sample, label) ? label : "";
}

std::string guess_code_page(std::string_view sample, const KnownWords& known_words) {
  constexpr std::size_t kHeadBytes = 2048;
  const CodePage* best = &page_by_statistics(sample);
  const std::string_view head = sample.substr(0, kHeadBytes);
  if (!known_words || is_ascii(head)) return best->name;
  // A header that makes sense under one code page only is better evidence than any statistics.
  std::size_t most = known_words(decoded_as(head, best->name).value_or(""));
  for (const CodePage& page : kCodePages) {
    const std::size_t known = known_words(decoded_as(head, page.name).value_or(""));
    if (known <= most || !decoded_as(sample, page.name)) continue;
    most = known;
    best = &page;
  }
  return best->name;
}

}  // namespace fishbone
