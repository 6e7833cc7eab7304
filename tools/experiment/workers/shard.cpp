#include "tools/experiment/shard.hpp"

#include <fmt/format.h>

#include <charconv>

#include "sim/warehouse/error.hpp"

namespace fishbone {

Shard Shard::parse(std::string_view text) {
  const auto read = [](std::string_view digits, std::size_t& number) {
    const char* end = digits.data() + digits.size();
    const std::from_chars_result result = std::from_chars(digits.data(), end, number);
    return result.ec == std::errc() && result.ptr == end;
  };
  Shard shard;
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos || !read(text.substr(0, slash), shard.number) ||
      !read(text.substr(slash + 1), shard.count) || shard.number < 1 || shard.number > shard.count) {
    throw InputError(fmt::format("--shard: \"{}\" is not I/N with I from 1 to N, such as 2/8", text));
  }
  return shard;
}

}  // namespace fishbone
