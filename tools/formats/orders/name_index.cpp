#include "tools/formats/orders/name_index.hpp"

#include <cstring>
#include <utility>

namespace fishbone {

NameIndex::ShortName NameIndex::key_of(std::string_view name) {
  if (name.size() > sizeof(ShortName)) {
    const std::uint64_t hash = std::hash<std::string_view>()(name);
    return {static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(hash >> 32), UINT32_MAX};
  }
  // Built in registers: words read back from a memcpy of any length would stall.
  const auto word_at = [name](std::size_t start) {
    std::uint32_t word = 0;
    if (start + sizeof(word) <= name.size()) {
      std::memcpy(&word, name.data() + start, sizeof(word));
      return word;
    }
    for (std::size_t at = name.size(); at > start; --at)
      word = word << 8 | static_cast<unsigned char>(name[at - 1]);
    return word;
  };
  return {word_at(0), word_at(4), word_at(8)};
}

std::size_t NameIndex::home_of(const ShortName& key) const {
  std::uint64_t hash = 0;
  for (const std::uint32_t word : key) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return hash & (entries_.size() - 1);
}

inline std::size_t NameIndex::place_of(std::string_view name, const ShortName& key) const {
  for (std::size_t at = home_of(key);; at = (at + 1) & (entries_.size() - 1)) {
    const Entry& entry = entries_[at];
    if (entry.number == kFree) return at;
    const bool has_key = entry.key[0] == key[0] && entry.key[1] == key[1] && entry.key[2] == key[2];
    if (has_key && (name.size() <= sizeof(key) || (*this)[entry.number] == name)) return at;
  }
}

std::size_t NameIndex::add(std::string_view name) {
  if (3 * size() >= 2 * entries_.size()) grow();
  const ShortName key = key_of(name);
  Entry& entry = entries_[place_of(name, key)];
  if (entry.number == kFree) {
    entry = {key, static_cast<std::uint32_t>(size())};
    starts_.push_back((letters_ += name).size());
  }
  return entry.number;
}

std::size_t NameIndex::find(std::string_view name) const {
  const std::uint32_t number = entries_[place_of(name, key_of(name))].number;
  return number == kFree ? size() : number;
}

void NameIndex::grow() {
  for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(entries_.size() * 2))) {
    if (entry.number == kFree) continue;
    std::size_t at = home_of(entry.key);
    while (entries_[at].number != kFree) at = (at + 1) & (entries_.size() - 1);
    entries_[at] = entry;
  }
}

}  // namespace fishbone
