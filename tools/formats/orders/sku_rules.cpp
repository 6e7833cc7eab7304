#include "tools/formats/orders/sku_rules.hpp"

#include <re2/re2.h>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {

std::string sku_code(std::string_view cell, SkuCase sku_case) {
  return sku_case == SkuCase::kFold ? composed(upper_case(cell)) : composed(cell);
}

std::string pattern_fault(const std::string& pattern) {
  return RE2(pattern, RE2::Quiet).error();
}

SkuFilter::SkuFilter(const std::string& pattern) {
  if (pattern.empty()) return;
  pattern_ = std::make_shared<const RE2>(pattern, RE2::Quiet);
  if (!pattern_->ok()) throw SettingError("orders.exclude_skus", pattern_->error());
}

bool SkuFilter::excludes(const std::string& code) const {
  return pattern_ && RE2::PartialMatch(code, *pattern_);
}

}  // namespace fishbone
