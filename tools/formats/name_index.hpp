#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// Numbers names from 0 in the order first seen. It is a flat table, as millions of names in a
/// std::unordered_map take several times the memory and the cache misses.
class NameIndex {
 public:
  /// The number of `name`; size() before the call if it is new.
  std::size_t add(std::string_view name);
  std::string_view operator[](std::size_t number) const {
    return std::string_view(letters_).substr(starts_[number], starts_[number + 1] - starts_[number]);
  }
  std::size_t size() const { return starts_.size() - 1; }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  struct Entry {
    std::uint32_t hash = 0;
    std::uint32_t number = kFree;
  };

  void grow();

  std::string letters_;
  std::vector<std::size_t> starts_{0};
  /// A power of two long, and at most half full.
  std::vector<Entry> entries_;
};

}  // namespace fishbone
