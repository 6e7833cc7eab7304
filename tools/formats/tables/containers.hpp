#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tools/formats/table_settings.hpp"
#include "tools/formats/tables/decoded_text.hpp"
#include "tools/formats/tables/rows.hpp"

namespace fishbone {

/// What a file holds once it is unpacked: text, or else at least one sheet.
struct Container {
  std::string name;
  std::unique_ptr<DecodedText> text;
  std::vector<Sheet> sheets;
};

/// Tells the kind of a file by its content. Throws InputError, which names a kind that is not read.
Container open_container(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                         const KnownWords& known_words);

/// The warning for text whose encoding was guessed; empty for any other.
std::string encoding_caveat(const DecodedText& text, const std::string& section);

}  // namespace fishbone
