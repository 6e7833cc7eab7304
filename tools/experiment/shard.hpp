#pragma once

#include <cstddef>
#include <string_view>

namespace fishbone {

/// Part `number`, from 1, of a study cut into `count` parts.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;

  /// Reads "I/N". Throws InputError if the text is anything else.
  static Shard parse(std::string_view text);

  bool has(std::size_t piece) const { return piece % count == number - 1; }
};

}  // namespace fishbone
