#include "tools/formats/orders/status_column.hpp"

#include "tools/formats/tables/dates.hpp"
#include "tools/formats/tables/header_words.hpp"
#include "tools/formats/tables/missing_values.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// A column with more values than this holds free text.
constexpr std::size_t kMostStatuses = 60;

const Stems& shipper_stems() {
  static const Stems stems("fulfil shippedby shipsfrom versanddurch logistic");
  return stems;
}

bool is_mark_header(const std::string& key) {
  static const HeaderList headers(
      {"cancelled canceled iscancelled iscanceled cancelledat canceledat cancelledon canceledon canceldate "
       "cancellationdate datecancelled datecanceled cancelflag voided isvoid storniert storno stornodatum "
       "annulé cancelado loekz"});
  return headers.literal_group(key).has_value();
}

bool is_kind_header(const std::string& key) {
  return key.ends_with("producttype") || key.ends_with("requiresshipping");
}

bool is_false(const std::string& value) {
  static const HeaderList words({"0 00 false f no n nein non falsch 否"});
  return is_missing_value(value) || is_zero_date(value) || words.literal_group(name_key(value));
}

}  // namespace

bool StatusColumn::may_have_header(const std::string& header) {
  static const Stems stems(
      "status state statut stato estado situa zustand channel kanal canal ordertype transactiontype "
      "documenttype статус 状态 狀態 状況 ステータス 상태");
  const std::string key = header_key(header);
  return stems.are_in(key) || shipper_stems().are_in(key) || is_mark_header(key) || is_kind_header(key);
}

StatusColumn::StatusColumn(const std::string& header)
    : is_mark_(is_mark_header(header_key(header))),
      names_kind_(is_kind_header(header_key(header))),
      names_shipper_(shipper_stems().are_in(header_key(header))) {}

void StatusColumn::count(const std::string& value) {
  if (const auto known = rows_.find(value); known != rows_.end()) {
    ++known->second;
  } else if (is_mark_ && !is_false(value)) {
    ++marked_rows_;
  } else if (rows_.size() <= kMostStatuses) {
    rows_[value] = 1;
  }
}

bool StatusColumn::is_unpicked(const std::string& value) const {
  // A return was picked once, so it is not among these.
  static const Stems undone(
      "cancel refund void failed rejected declined fraud trash unavailable storn abgebrochen erstattet annul "
      "anulad anulow geannuleerd rembours reembols rimbors отмен 取消 退款 交易关闭 キャンセル 返金 취소 "
      "환불");
  static const Stems in_part("partial partly parcial partiel teil not 部分 一部 无 未");
  static const Stems by_others("dropship fulfilledbyamazon amazonfba streckengeschäft");
  static const HeaderList marketplaces(
      {"afn fba wfs fbb lvb", "amazon amazonna amazoneu walmart walmartfulfilled bol zalando marketplace"});
  // Shops list a product with options beside the variant that is picked.
  static const HeaderList not_goods({"configurable virtual downloadable digital giftcard false"});
  const std::string key = name_key(value);
  if (names_kind_) return not_goods.literal_group(key).has_value();
  const std::optional<std::size_t> marketplace = marketplaces.literal_group(key);
  // As a sales channel, a marketplace says nothing about who ships.
  return (undone.are_in(key) && !in_part.are_in(key) && !key.starts_with("no")) || by_others.are_in(key) ||
         (marketplace && (*marketplace == 0 || names_shipper_));
}

std::optional<StatusColumn::Verdict> StatusColumn::verdict() const {
  if (rows_.size() > kMostStatuses) return std::nullopt;
  Verdict verdict{.unpicked_rows = marked_rows_};
  std::vector<std::string> unpicked;
  for (const auto& [value, rows] : rows_) {
    if (is_unpicked(value)) {
      unpicked.push_back(shown(value));
      verdict.unpicked_rows += rows;
    } else {
      verdict.picked.push_back(value);
    }
  }
  verdict.unpicked = is_mark_ ? "a mark" : joined(unpicked, " or ");
  if (verdict.unpicked_rows == 0) return std::nullopt;
  if (verdict.picked.empty()) verdict.picked.emplace_back("VALUE");
  return verdict;
}

}  // namespace fishbone
