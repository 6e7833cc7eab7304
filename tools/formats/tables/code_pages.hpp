#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace fishbone {

/// Counts the words in some UTF-8 text that a reader expects there, such as usual headers.
using KnownWords = std::function<std::size_t(std::string_view text)>;

/// The name under which ICU has the fullest form of an encoding.
std::string converter_name(const std::string& encoding);

/// The likeliest encoding of bytes that are not Unicode. The sample may end inside a letter. `known_words`
/// may be empty.
std::string guess_code_page(std::string_view sample, const KnownWords& known_words);

}  // namespace fishbone
