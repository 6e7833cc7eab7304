#include "tools/formats/orders/sku_rules.hpp"

#include <re2/re2.h>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {

std::vector<std::string> sku_headers() {
  return {
      "sku skus skuid skuno skucode skunumber skunr item itemid itemno itemnr itemcode itemnumber itemsku "
      "productid "
      "productno productcode productnumber productsku stockcode stockno stocknumber articleid articleno "
      "articlecode "
      "articlenumber material materialid materialno materialcode materialnumber matnr partid partno "
      "partnumber "
      "goodsid goodsno goodscode artikelnummer artikelnr artnr "
      "sku编码 sku编号 sku代码 sku号 商品id 商品编码 商品编号 商品代码 商品号 货号 货品编码 货品编号 货品id "
      "物料编码 物料编号 "
      "物料号 产品id 产品编码 产品编号 产品代码",
      "product article part artikel barcode ean upc gtin asin 商品 产品 货品 物料 条码 商品条码",
      "itemname productname skuname itemdescription 商品名称 产品名称 货品名称 品名"};
}

std::vector<std::string> slot_headers() {
  return {"slot slotid slotno slotnumber pinnedslot fixedslot 储位 库位 货位 储位号 库位号 货位号"};
}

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
