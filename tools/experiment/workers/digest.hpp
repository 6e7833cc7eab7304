#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

struct XXH3_state_s;

namespace fishbone {

/// A 128-bit fingerprint of a sequence of texts and numbers. It guards against accidents, not against
/// forgery.
class Digest {
 public:
  Digest();

  Digest& add(std::string_view text);
  template <class Number>
  requires std::is_arithmetic_v<Number> Digest& add(Number number) {
    return add_bytes(&number, sizeof number);
  }
  /// Throws std::runtime_error if the file cannot be read.
  Digest& add_file(const std::filesystem::path& file);

  /// 32 hexadecimal digits.
  std::string hex() const;

 private:
  Digest& add_bytes(const void* bytes, std::size_t count);

  std::unique_ptr<XXH3_state_s, void (*)(XXH3_state_s*)> state_;
};

}  // namespace fishbone
