#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// Numbers names, which are UTF-8 without zero bytes, from 0 in the order first seen. Looking up ids is bound
/// by cache misses, so this is a flat table that holds short names in place: one miss, where
/// std::unordered_map has three.
class NameIndex {
 public:
  /// The number of `name`; size() before the call if it is new.
  std::size_t add(std::string_view name);
  /// The number of `name`; size() if it has none.
  std::size_t find(std::string_view name) const;
  /// Starts to fetch what add() will need.
  void prefetch(std::string_view name) const { __builtin_prefetch(&entries_[home_of(key_of(name))]); }

  std::string_view operator[](std::size_t number) const {
    return std::string_view(letters_).substr(starts_[number], starts_[number + 1] - starts_[number]);
  }
  std::size_t size() const { return starts_.size() - 1; }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  /// A name that fits, padded with zeros; else its hash, and a last word that is no UTF-8.
  using ShortName = std::array<std::uint32_t, 3>;
  struct Entry {
    ShortName key{};
    std::uint32_t number = kFree;
  };

  static ShortName key_of(std::string_view name);
  std::size_t home_of(const ShortName& key) const;
  /// The entry that has the name, or else the free one where it belongs.
  std::size_t place_of(std::string_view name, const ShortName& key) const;
  void grow();

  std::string letters_;
  std::vector<std::size_t> starts_{0};
  /// A power of two long, and at most two thirds full.
  std::vector<Entry> entries_ = std::vector<Entry>(64);
};

}  // namespace fishbone
