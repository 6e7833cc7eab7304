#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct UConverter;

namespace fishbone {

/// Counts the words in some UTF-8 text that a reader expects there, such as usual headers.
using KnownWords = std::function<std::size_t(std::string_view text)>;

using Converter = std::unique_ptr<UConverter, void (*)(UConverter*)>;

/// The converter stops at bytes that do not fit. It is null if there is no such encoding.
Converter open_converter(const std::string& encoding);

/// Returns the code page that a web page declares in its `head`, if `sample` fits that. Otherwise it is
/// empty.
std::string declared_code_page(std::string_view head, std::string_view sample);

/// The likeliest encoding of bytes that are not Unicode. The sample may end inside a letter. `known_words`
/// may be empty.
std::string guess_code_page(std::string_view sample, const KnownWords& known_words);

}  // namespace fishbone
