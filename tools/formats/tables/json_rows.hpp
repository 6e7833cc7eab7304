#pragma once

#include <memory>

#include "tools/formats/tables/decoded_text.hpp"
#include "tools/formats/tables/open_table.hpp"

namespace fishbone {

/// Whether text that starts so is JSON or JSON Lines.
bool looks_like_json(std::string_view head);

/// Streams the records as the rows of a table, under a header of their keys. Throws InputError.
OpenTable open_json(std::unique_ptr<DecodedText> text, const TableSettings& settings,
                    const ColumnFinder& columns, std::size_t sample_rows);

}  // namespace fishbone
