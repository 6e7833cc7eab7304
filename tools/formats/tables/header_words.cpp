#include "tools/formats/tables/header_words.hpp"

#include <algorithm>
#include <array>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

std::vector<std::string_view> spaced_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(' ', start), text.size());
    if (end > start) words.push_back(text.substr(start, end - start));
  }
  return words;
}

std::vector<std::string> word_keys(std::string_view text) {
  std::vector<std::string> keys;
  for (const std::string_view word : spaced_words(text)) keys.push_back(name_key(word));
  return keys;
}

const std::vector<std::string>& id_words() {
  static const std::vector<std::string> words = word_keys(
      "id no nr nbr num nro number nummer numero numer cislo code cod codigo codice kod ref reference "
      "referencia key "
      "号 号码 编号 编码 代码 號 號碼 編號 編碼 代碼 番号 コード 번호 코드 номер код");
  return words;
}

/// What stands between the two in "N° de commande" or "id_do_pedido".
constexpr std::array<std::string_view, 10> kLinkWords{"",     "de",   "du", "d",  "del",
                                                      "dela", "dell", "do", "da", "di"};

constexpr std::array<std::string_view, 14> kLineTables{
    "orderline",  "orderlines", "lineitem", "lineitems", "salesorderline", "salesline", "orderitem",
    "orderitems", "vbak",       "vbap",     "likp",      "lips",           "ltak",      "ltap"};

std::optional<std::size_t> better_group(std::optional<std::size_t> one, std::optional<std::size_t> other) {
  return one && other ? std::min(one, other) : one ? one : other;
}

}  // namespace

Stems::Stems(std::string_view stems) : stems_(word_keys(stems)) {}

bool Stems::are_in(std::string_view key) const {
  return std::ranges::any_of(stems_,
                             [&](const std::string& stem) { return key.find(stem) != std::string::npos; });
}

std::string header_key(std::string_view header) {
  constexpr std::size_t kLongestHeader = 100;
  if (header.size() > kLongestHeader) return "";
  const std::size_t bracket = std::min(header.find_first_of("(["), header.find("（"));
  return name_key(bracket == 0 ? header : header.substr(0, bracket));
}

bool has_id_word(std::string_view key) {
  return std::ranges::any_of(id_words(), [&](const std::string& word) {
    return key.ends_with(word) || (word.size() > 2 && key.starts_with(word));
  });
}

HeaderList::HeaderList(const std::vector<std::string>& groups) : groups_(groups.size()) {
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (const std::string_view header : spaced_words(groups[group])) {
      if (const std::size_t mark = header.find('&'); mark != std::string_view::npos) {
        companioned_.push_back({name_key(header.substr(0, mark)), name_key(header.substr(mark)), group});
      } else {
        (header.ends_with('#') ? nouns_ : literals_).emplace(name_key(header), group);
      }
    }
  }
}

std::optional<std::size_t> HeaderList::literal_group(const std::string& key) const {
  const auto found = literals_.find(key);
  return found == literals_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::size_t> HeaderList::group_of_noun(std::string_view key) const {
  if (nouns_.empty()) return std::nullopt;
  std::optional<std::size_t> best;
  const auto look_up = [&](std::string_view noun) {
    if (const auto found = nouns_.find(std::string(noun)); found != nouns_.end())
      best = better_group(best, found->second);
  };
  const auto look_up_after = [&](std::string_view word) {
    if (!key.starts_with(word)) return;
    for (const std::string_view link : kLinkWords) {
      if (key.substr(word.size()).starts_with(link)) look_up(key.substr(word.size() + link.size()));
    }
  };
  look_up_after("n");
  for (const std::string& word : id_words()) {
    look_up_after(word);
    if (key.ends_with(word)) look_up(key.substr(0, key.size() - word.size()));
  }
  return best;
}

std::optional<std::size_t> HeaderList::group(const std::string& key,
                                             const std::vector<std::string>& row) const {
  std::optional<std::size_t> best = better_group(literal_group(key), group_of_noun(key));
  for (const Companioned& header : companioned_) {
    const auto is_companion = [&](const std::string& other) { return other.starts_with(header.companion); };
    if (header.key == key && std::ranges::any_of(row, is_companion)) best = better_group(best, header.group);
  }
  for (const std::string_view table : kLineTables) {
    if (!key.starts_with(table)) continue;
    const std::string rest = key.substr(table.size());
    best = better_group(best, better_group(literal_group(rest), group_of_noun(rest)));
  }
  return best;
}

}  // namespace fishbone
