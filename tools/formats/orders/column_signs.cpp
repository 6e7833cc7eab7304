#include "tools/formats/orders/column_signs.hpp"

namespace fishbone {
namespace {

constexpr const char* kClockHeaders =
    "time ordertime invoicetime transactiontime timeofday createdtime createtime uhrzeit 时间 "
    "下单时间 订单时间 创建时间 交易时间";
constexpr const char* kOwnCodeHeaders =
    "sku sku# customlabel no&documentno variantsku sellersku merchantsku msku ugs "
    "productinternalreference productdefaultcode internalreference defaultcode 商家编码 商品管理番号";
constexpr const char* kArticleCodeHeaders =
    "matnr product# prod# item# article# art# material# part# goods# stock# produkt# artikel# vare# "
    "produit# producto# produto# prodotto# articolo# artículo# artigo# produktu# towaru# zboží# ürün# "
    "stok# tuote# товар# товара# артикул 商品# 产品# 產品# 货品# 貨品# 物料# 製品# 品目# 品番 料號 "
    "貨號 상품# 품목# 제품# 품번";
constexpr const char* kArticleHeaders =
    "product item material produkt produit producto produto prodotto articolo artículo artigo towar "
    "товар номенклатура 產品 品目 상품 품목 jan# isbn ean13 barcode# 바코드";
constexpr const char* kOrderingStems =
    "order creat purchas placed sale sold invoice document release bestell auftrag beleg erfass "
    "erstell angelegt commande pedido compra ordine zamów заказ 下单 订单 成交 创建 訂單 注文 受注 "
    "주문";

}  // namespace

ColumnSigns order_signs() {
  return {
      .usual_headers =
          {"orderid orderno ordernr ordernum ordernumber salesorderno salesordernumber auftragsnummer "
           "auftragsnr "
           "订单号 订单编号 订单号码",
           "order ordercode orderref orderkey salesorder salesorderid auftrag bestellnummer 订单 "
           "订单id 订单编码",
           "invoice invoiceid invoiceno invoicenum invoicenumber transaction transactionid transactionno "
           "transactionnumber basket basketid 单号 单据号 单据编号 出库单号 发票号 交易号",
           "shipment shipmentid shipmentno delivery deliveryno deliverynumber picklist picklistid receipt "
           "receiptid receiptno billno documentno documentnumber tid 拣货单号 发货单号"},
      .further_headers =
          {"name&lineitem name&orderline orderidname amazonorderid incrementid vbeln salesdocument salesdoc "
           "sddocument verkaufsbeleg vertriebsbeleg",
           "order# salesorder# so# ord# bestell# bestellung# bestellungs# auftrag# auftrags# bestelling# "
           "ordre# commande# cde# pedido# orden# ordine# encomenda# zamówienia# objednávky# objednávka# "
           "sipariş# tilaus# tilausnumero заказ# заказа# 订单# 訂單# 注文# 受注# オーダー# 주문# orders "
           "bestellung bestelling commande pedido orden ordine encomenda zamówienie objednávka sipariş заказ "
           "訂單 注文 주문",
           "invoice# transaction# trans# txn# basket# cart# ticket# bill# receipt# rechnung# rechnungs# "
           "beleg# facture# factura# fattura# fatura# factuur# venda# venta# 伝票# 單據# 交易# 取引#",
           "shipment# delivery# picklist# pickorder# document# doc# materialdocument materialbeleg lieferung "
           "lieferung# lieferschein# livraison# 出荷# 出庫# 출고#"},
      .kind = ValueKind::kGroupId,
      .hints = "order bestell auftrag commande pedido ordine zamówien заказ 订单 訂單 注文 受注 주문",
      .unlike =
          "item line detail pos type status state date product sku customer client user member "
          "buyer kunde phone mail zip post store batch wave location 行 明细 明細 客户 顧客"};
}

ColumnSigns sku_signs() {
  return {
      .usual_headers =
          {"sku skus skuid skuno skucode skunumber skunr itemsku productsku sku编码 sku编号 sku代码 sku号",
           "productid productno productcode productnumber stockcode stockno stocknumber articleid articleno "
           "articlecode articlenumber material materialid materialno materialcode materialnumber matnr "
           "partid partno partnumber goodsid goodsno goodscode artikelnummer artikelnr artnr 商品id 商品编码 "
           "商品编号 商品代码 商品号 货号 货品编码 货品编号 货品id 物料编码 物料编号 物料号 产品id 产品编码 "
           "产品编号 产品代码",
           "item itemid itemno itemnr itemcode itemnumber",
           "product article part artikel barcode ean upc gtin asin 商品 产品 货品 物料 条码 商品条码",
           "itemname productname skuname itemdescription 商品名称 产品名称 货品名称 品名"},
      .further_headers = {kOwnCodeHeaders, kArticleCodeHeaders, kArticleHeaders,
                          "productvariant variant# variation#",
                          "lineitemname producttitle artikelname artikelbezeichnung 商品名 商品名稱 상품명",
                          "reference référence referencia referenz style style#"},
      .kind = ValueKind::kItemId,
      .hints = "sku product article artikel material goods produ artic товар 商品 产品 製品 상품",
      .favoured = "sku",
      .unlike =
          "categor group type class family line parent order price count qty quant status location "
          "slot shelf bin aisle zone customer user description 类 類 分"};
}

ColumnSigns quantity_signs() {
  return {
      .usual_headers =
          {"quantity qty orderqty orderquantity orderedqty orderedquantity qtyordered quantityordered menge "
           "quantite cantidad 数量 订购数量 订货数量 商品数量 购买数量",
           "pickqty pickquantity itemqty pcs pieces anzahl 件数 出库数量 销售数量", "units"},
      .further_headers =
          {"quantity qty quantitypurchased productuomqty productqty productquantity itemquantity kwmeng "
           "lfimg bestellmenge auftragsmenge stückzahl qté qtà qtd qtde quantità quantidade cant unidades "
           "aantal hoeveelheid antal antall määrä ilość množství počet adet miktar количество колво 數量 "
           "個数 注文数 受注数 ordered picked bestellt stk stück 注文数量 受注数量 出荷数 出荷数量 销量 수량 "
           "주문수량",
           "",
           "deliveredquantity deliveredqty deliveryquantity deliveryqty quantitydelivered qtydelivered "
           "actualdeliveryqty "
           "shippedquantity shippedqty quantityshipped qtyshipped pickedquantity pickedqty liefermenge "
           "geliefertemenge "
           "quantitélivrée cantidadentregada quantidadeentregue quantities 发货数量 交货数量 納品数"},
      .kind = ValueKind::kCount,
      .hints = "qty qté quant menge anzahl amount units pieces pcs count stück cantidad aantal 量 数 數 수량",
      .favoured = "order purchas sold pick ship bestell",
      .unlike =
          "price cost value tax discount account country county total stock onhand avail return "
          "refund cancel open back weight percase perpack line day week month hour size rating "
          "priority status preis wert kg short 价 金 额 重 库存 在庫 退"};
}

ColumnSigns time_signs() {
  return {
      .usual_headers =
          {"orderdate orderdatetime ordertimestamp orderedat bestelldatum auftragsdatum 订单日期 下单日期",
           "date datetime timestamp invoicedate transactiondate created createdat createddate createdate "
           "creationdate datum fecha 日期 日期时间 创建日期 交易日期 销售日期",
           kClockHeaders},
      .further_headers =
          {"dateorder orderdate purchasedate dateplaced orderplaced datecommande datedecommande fechapedido "
           "fechadepedido fechadelpedido datapedido datadopedido dataordine besteldatum orderdatum "
           "datazamówienia датазаказа 成交时间 訂單日期 注文日 注文日時 受注日 受注日時 주문일 주문일자 "
           "주문일시",
           "dateordered ordercreatedat createdon datecreated erdat angelegtam documentdate audat belegdatum "
           "data дата tarih dato päivämäärä 日付 日時 날짜 일자 일시"},
      .kind = ValueKind::kDate,
      .hints = "date time datum zeit fecha дата 日 时间 時間 일",
      .favoured = kOrderingStems,
      .unlike =
          "birth dob expir due until valid updat modif cancel refund return signup regist since "
          "geburt mhd deliver liefer limit estimat promis request wunsch 生日 有效",
      .last_resort = {
          "pickdate shipdate 出库日期 出库时间 发货日期 发货时间",
          "deliverydate datedelivered goodsissuedate actualgoodsissuedate wadat wadatist lfdat lieferdatum "
          "datedelivraison fechadeentrega datadeentrega 交货日期 納品日"}};
}

ColumnSigns time_of_day_signs() {
  return {.usual_headers = {kClockHeaders},
          .further_headers =
              {"erzet zeit heure hora ora tijd tid godzina saat время 時間 時刻 注文時間 시간 시각"},
          .kind = ValueKind::kClock,
          .hints = "time hour zeit heure hora 时间 時間",
          .favoured = kOrderingStems,
          .unlike = "deliver ship due end finish duration lead spent taken liefer dauer"};
}

ColumnSigns due_signs() {
  return {
      .usual_headers = {"shipby shipbydate shipbytime latestshipdate dispatchby dispatchbydate readyby "
                        "requestedshipdate requiredshipdate promisedshipdate plannedshipdate shipdeadline "
                        "cutoff cutofftime versandtermin 最晚发货时间 出荷期限",
                        "due duedate duetime dueat dueby deadline"},
      .kind = ValueKind::kDate};
}

ColumnSigns slot_signs() {
  return {{"slot slotid slotno slotnumber pinnedslot fixedslot 储位 库位 货位 储位号 库位号 货位号"}};
}

const Stems& orderer_stems() {
  static const Stems stems(
      "customer custid custno client user member buyer store shop branch till register kunde filiale "
      "klant magasin tienda loja клиент 客户 用户 门店 顧客 店舗 고객 매장");
  return stems;
}

const Stems& variant_stems() {
  static const Stems stems(
      "size color colour variant variation größe groesse farbe taille couleur talla tamanho taglia maat "
      "kleur rozmiar kolor размер цвет 尺码 尺寸 颜色 规格 サイズ カラー 사이즈 색상");
  return stems;
}

}  // namespace fishbone
