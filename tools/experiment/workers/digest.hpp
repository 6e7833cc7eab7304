#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

#include "tools/experiment/workers/members.hpp"

struct XXH3_state_s;

namespace fishbone {

/// A 128-bit fingerprint of a sequence of values. It guards against accidents, not against
/// forgery.
class Digest {
 public:
  Digest();

  /// Takes a text, number, id or unit, or any list, optional or plain struct of those. A struct counts with
  /// all its members, and never with the padding between them.
  template <class Value>
  Digest& add(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>) {
      add_bytes(&value, sizeof value);
    } else if constexpr (std::is_convertible_v<const Value&, std::string_view>) {
      const std::string_view text = value;
      add(text.size()).add_bytes(text.data(), text.size());
    } else if constexpr (requires { value.has_value(); }) {
      add(value.has_value());
      if (value) add(*value);
    } else if constexpr (requires { value.begin(); }) {
      add(value.size());
      for (const auto& item : value) add(item);
    } else if constexpr (requires { value.valid(); }) {
      add(value.index());
    } else if constexpr (requires { value.count(); }) {
      add(value.count());
    } else if constexpr (requires { value.micrometres(); }) {
      add(value.micrometres());
    } else {
      visit_members(value, [this](const auto&... members) { (add(members), ...); });
    }
    return *this;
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
