#pragma once

#include <cstring>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "tools/experiment/workers/members.hpp"

namespace fishbone {

/// Packs values for the way from a worker to its parent, or into the store. Nothing is rounded. Only the same
/// program file can unpack them.
class MessageWriter {
 public:
  template <class... Values>
  MessageWriter& operator()(const Values&... values) {
    (put(values), ...);
    return *this;
  }
  std::string bytes() { return std::move(bytes_); }

 private:
  template <class Value>
  void put(const Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (requires { value.size(); }) {
      put(value.size());
      for (const auto& item : value) put(item);
    } else {
      visit_members(value, *this);
    }
  }

  std::string bytes_;
};

/// Unpacks what a MessageWriter packed.
class MessageReader {
 public:
  explicit MessageReader(std::string_view bytes) : bytes_(bytes) {}

  template <class... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }

 private:
  template <class Value>
  void get(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      if (bytes_.size() < sizeof value) throw std::runtime_error("a worker's answer is cut short");
      std::memcpy(&value, bytes_.data(), sizeof value);
      bytes_.remove_prefix(sizeof value);
    } else if constexpr (requires { value.size(); }) {
      std::size_t count = 0;
      get(count);
      value.resize(count);
      for (auto& item : value) get(item);
    } else {
      visit_members(value, *this);
    }
  }

  std::string_view bytes_;
};

template <class Value>
std::string packed(const Value& value) {
  return MessageWriter()(value).bytes();
}

template <class Value>
Value unpacked_as(std::string_view bytes) {
  Value value;
  MessageReader reader(bytes);
  reader(value);
  return value;
}

}  // namespace fishbone
