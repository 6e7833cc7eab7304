#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "tools/formats/input_settings.hpp"

namespace re2 {
class RE2;
}

namespace fishbone {

/// The SKU that a cell names.
std::string sku_code(std::string_view cell, SkuCase sku_case);

/// Why `pattern` is not a regular expression; empty if it is one.
std::string pattern_fault(const std::string& pattern);

/// The scenario's `orders.exclude_skus`. RE2 takes linear time, whatever the pattern.
class SkuFilter {
 public:
  explicit SkuFilter(const std::string& pattern);
  bool excludes(const std::string& code) const;

 private:
  std::shared_ptr<const re2::RE2> pattern_;
};

}  // namespace fishbone
