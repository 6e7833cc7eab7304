#include "tools/formats/name_index.hpp"

#include <algorithm>

namespace fishbone {

std::size_t NameIndex::add(std::string_view name) {
  if (2 * size() >= entries_.size()) grow();
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
  for (std::size_t at = hash;; ++at) {
    Entry& entry = entries_[at & (entries_.size() - 1)];
    if (entry.number == kFree) {
      entry = {hash, static_cast<std::uint32_t>(size())};
      starts_.push_back((letters_ += name).size());
      return entry.number;
    }
    if (entry.hash == hash && (*this)[entry.number] == name) return entry.number;
  }
}

void NameIndex::grow() {
  std::vector<Entry> larger(std::max<std::size_t>(64, entries_.size() * 2));
  for (const Entry& entry : entries_) {
    if (entry.number == kFree) continue;
    std::size_t at = entry.hash;
    while (larger[at & (larger.size() - 1)].number != kFree) ++at;
    larger[at & (larger.size() - 1)] = entry;
  }
  entries_ = std::move(larger);
}

}  // namespace fishbone
