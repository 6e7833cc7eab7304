#include "tools/formats/orders/size_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

using Measure = SizeHeader::Measure;
using Subject = SizeHeader::Subject;

// In each of these lists, a group's number is the value of the enumerator that its words stand for.

const HeaderList& measure_words() {
  static const HeaderList words(
      {("length lenght len l longestside länge laenge laeng longueur largo longitud comprimento lunghezza "
        "lengte długość длина 长 长度 長さ 길이"),
       ("width wid w b medianside breadth breite breit largeur ancho anchura largura larghezza breedte "
        "szerokość ширина 宽 宽度 幅 가로 너비"),
       ("height hgt h shortestside höhe hoehe hauteur alto altura altezza hoogte wysokość высота "
        "高 高度 高さ 높이"),
       ("depth d t thickness tiefe profondeur profundidad fondo profundidade profondità diepte głębokość "
        "глубина 深 深度 厚 奥行 奥行き 세로"),
       "volume vol volum volumen cube cubage objętość объем объём 体积 容积 体積 부피"});
  return words;
}

const HeaderList& subject_words() {
  static const HeaderList words(
      {"product prod item unit each ea piece sku article artikel material net assembled produit producto "
       "produto stück per of in de do dim dims dimension dimensions size ts 商品 产品 单品 单件",
       "package packaged packaging pkg pack packed shipping ship gross verpackung emballage embalagem 包装",
       "carton ctn case outer master mastercarton box karton umkarton colis caja caixa "
       "箱 外箱 ケース"});
  return words;
}

const HeaderList& length_unit_words() {
  static const HeaderList words({"mm mmt millimeter millimeters millimetre millimetres мм 毫米",
                                 "cm cmt centimeter centimeters centimetre centimetres см 厘米", "dm",
                                 "m mtr meter meters metre metres м 米", "in inh inch inches",
                                 "ft foot feet"});
  return words;
}

const HeaderList& volume_unit_words() {
  static const HeaderList words({"mm3", "cm3 ccm cc ml", "dm3 l ltr liter liters litre litres л 升",
                                 "m3 cbm cubicmeters cubicmetres м3 立方米", "in3 cuin cubicinches",
                                 "ft3 cuft cft cubicfeet"});
  return words;
}

/// Reads `rest` as words for the subject round one measure, with perhaps a unit at the end.
std::optional<SizeHeader> read_words(std::string_view rest, Subject subject, std::optional<Measure> measure) {
  if (measure) {
    if (rest.empty()) return SizeHeader{*measure, subject};
    const HeaderList& units = measure == Measure::kVolume ? volume_unit_words() : length_unit_words();
    if (const std::optional<std::size_t> unit = units.literal_group(std::string(rest)))
      return SizeHeader{*measure, subject, static_cast<SizeUnit>(*unit)};
  }
  for (std::size_t length = rest.size(); length > 0; --length) {
    const std::string word(rest.substr(0, length));
    std::optional<SizeHeader> read;
    if (const auto group = measure_words().literal_group(word); group && !measure)
      read = read_words(rest.substr(length), subject, static_cast<Measure>(*group));
    if (const auto group = subject_words().literal_group(word); group && !read)
      read = read_words(rest.substr(length), std::max(subject, static_cast<Subject>(*group)), measure);
    if (read) return read;
  }
  return std::nullopt;
}

/// Half is enough, so that odd cells are refused by their place when the column is read.
bool holds_numbers(const InputTable& table, std::size_t column) {
  std::size_t filled = 0;
  std::size_t numbers = 0;
  for (const SampleRow& row : table.sample().rows()) {
    filled += is_missing_value(row[column]) ? 0 : 1;
    numbers += row[column].find_first_of("0123456789") <= 1 ? 1 : 0;
  }
  return 2 * numbers >= filled && numbers > table.sample()[column].zeros;
}

template <class Test>
std::optional<std::size_t> free_column(const InputTable& table, const HeaderList& headers, Test test) {
  const TableHead& head = table.head();
  for (std::size_t group = 0; group < headers.groups(); ++group) {
    for (std::size_t column = 0; column < head.header.size(); ++column) {
      if (!head.found.is_taken(column) && headers.literal_group(header_key(head.header[column])) == group &&
          test(column))
        return column;
    }
  }
  return std::nullopt;
}

struct SizeColumn {
  std::size_t column;
  SizeHeader header;
};

/// The columns of one subject's sizes. There are three sides or none.
struct SizeColumns {
  std::vector<SizeColumn> sides;
  std::optional<SizeColumn> volume;
  Subject subject = Subject::kUnit;
};

/// Sides come before a volume, which may be that of the contents. A product lies in its package, and a carton
/// comes last.
SizeColumns best_size_columns(const InputTable& table) {
  const ColumnFinder::Header& header = table.head().header;
  std::map<Subject, std::map<Measure, SizeColumn>> found;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::optional<SizeHeader> read = size_header(header[column]);
    if (read && holds_numbers(table, column))
      found[read->subject].emplace(read->measure, SizeColumn{column, *read});
  }
  std::vector<SizeColumns> all;
  for (const auto& [subject, by_measure] : found) {
    SizeColumns columns{.subject = subject};
    for (const auto& [measure, column] : by_measure) {
      if (measure == Measure::kVolume) columns.volume = column;
      if (measure != Measure::kVolume && columns.sides.size() < 3) columns.sides.push_back(column);
    }
    if (columns.sides.size() < 3) columns.sides.clear();
    if (columns.volume || !columns.sides.empty()) all.push_back(columns);
  }
  const auto rank = [](const SizeColumns& one) {
    return std::tuple(one.subject == Subject::kCarton, one.sides.empty(), one.subject == Subject::kUnit);
  };
  return all.empty() ? SizeColumns{} : std::ranges::min(all, {}, rank);
}

/// Returns a column such as "Dimension unit", and the unit in the first of its rows that has one.
std::optional<std::pair<std::size_t, SizeUnit>> column_of_units(const InputTable& table, bool of_volume) {
  static const HeaderList of_sides(
      {"unitofdimension dimensionunit dimensionsunit dimunit dimensionuom dimuom "
       "lengthunit lengthuom sizeunit meabm 尺寸单位"});
  static const HeaderList of_volumes({"volumeunit volumeuom unitofvolume voleh volumeneinheit 体积单位"});
  // Such a column mostly has the unit of sale, which may be the metre for some products.
  static const HeaderList of_anything({"uom unit units"});
  const SampleColumns sample = table.sample();
  const auto first_unit = [&](std::size_t column) {
    const auto filled = std::ranges::find_if_not(
        sample.rows(), [&](const SampleRow& row) { return is_missing_value(row[column]); });
    return filled == sample.rows().end() ? std::nullopt : size_cell((*filled)[column], of_volume).unit;
  };
  std::optional<std::size_t> column = free_column(table, of_volume ? of_volumes : of_sides, first_unit);
  if (!column && !of_volume)
    column = free_column(table, of_anything,
                         [&](std::size_t each) { return sample[each].distinct == 1 && first_unit(each); });
  return column ? std::optional(std::pair(*column, first_unit(*column).value())) : std::nullopt;
}

std::optional<SizeUnit> unit_in_cells(const InputTable& table, const SizeColumn& size) {
  for (const SampleRow& row : table.sample().rows()) {
    if (const auto unit = size_cell(row[size.column], size.header.measure == Measure::kVolume).unit)
      return unit;
  }
  return std::nullopt;
}

/// Returns the metric unit that brings a usual product nearest to a litre.
SizeUnit likeliest_unit(const InputTable& table, std::span<const SizeColumn> columns) {
  constexpr double kUnitsInAUsualCarton = 20;
  double cubes = columns[0].header.subject == Subject::kCarton ? 1 / kUnitsInAUsualCarton : 1;
  for (const SizeColumn& size : columns) cubes *= table.sample()[size.column].median;
  std::vector units{SizeUnit::kCentimetre, SizeUnit::kMillimetre, SizeUnit::kMetre};
  if (columns.size() == 1) units.push_back(SizeUnit::kDecimetre);
  return std::ranges::min(units, {},
                          [&](SizeUnit unit) { return std::abs(std::log(cubes * litres_in_cube(unit))); });
}

}  // namespace

std::vector<std::string> size_unit_names() {
  return {"mm", "cm", "dm", "m", "in", "ft"};
}

double litres_in_cube(SizeUnit unit) {
  constexpr std::array kLitres{1e-6, 1e-3, 1.0, 1e3, 0.016387064, 28.316846592};
  return kLitres.at(static_cast<std::size_t>(unit));
}

std::optional<SizeHeader> size_header(std::string_view header) {
  // Longer ones would only make the search through their words slow.
  constexpr std::size_t kLongestHeader = 48;
  if (header.size() > kLongestHeader) return std::nullopt;
  const std::string key = name_key(header);
  if (const std::size_t mark = header.find("(\")"); mark != std::string_view::npos)
    return read_words(name_key(header.substr(0, mark)) + "in", Subject::kUnit, std::nullopt);
  if (key == "cbm") return SizeHeader{Measure::kVolume, Subject::kUnit, SizeUnit::kMetre};
  const std::optional<SizeHeader> with_brackets = read_words(key, Subject::kUnit, std::nullopt);
  return with_brackets ? with_brackets : read_words(header_key(header), Subject::kUnit, std::nullopt);
}

SizeCell size_cell(std::string_view cell, bool is_volume) {
  const std::size_t end = cell.find_first_not_of("0123456789., ");
  if (end == std::string_view::npos) return {cell};
  const std::string word = cell.substr(end) == "\"" ? "in" : name_key(cell.substr(end));
  const std::optional<std::size_t> unit =
      (is_volume ? volume_unit_words() : length_unit_words()).literal_group(word);
  return unit ? SizeCell{trimmed(cell.substr(0, end)), static_cast<SizeUnit>(*unit)} : SizeCell{cell};
}

std::optional<std::size_t> carton_quantity_column(const InputTable& table) {
  static const HeaderList headers(
      {"casepack casepackqty caseqty casequantity casesize unitspercase qtypercase pcspercase eachespercase "
       "cartonqty cartonquantity unitspercarton qtypercarton pcspercarton piecespercarton pcsctn qtyctn "
       "masterpack outerqty stückprokarton pcb colisage 箱规 装箱数 装箱数量 入数 입수량",
       "unitsperbox qtyperbox vpe ve", "packqty packsize packquantity unitsperpack"});
  return free_column(table, headers, [&](std::size_t column) {
    return holds_numbers(table, column) && table.sample()[column].median > 1;
  });
}

SizeProposal propose_sizes(const InputTable& table, const SkuTableSettings& stated) {
  static const HeaderList bin_capacities(
      {"unitsperbin unitsbin unitsabin qtyperbin quantityperbin pcsperbin piecesperbin itemsperbin perbin "
       "bincapacity binmax maxbinqty maxqtyperbin maxunitsperbin fit unitspertote totecapacity "
       "fachkapazität stückprofach 每格数量 货格容量"});
  SizeProposal proposal;
  const auto name = [&](const char* key, const std::string& setting, std::optional<std::size_t> column) {
    if (setting.empty() && column)
      proposal.settings.push_back(
          fmt::format("skus.columns.{}={}", key, column_setting(table.head().header, *column)));
  };
  const SkuColumns& named = stated.columns;
  name("units_per_bin", named.units_per_bin,
       free_column(table, bin_capacities, [&](std::size_t column) { return holds_numbers(table, column); }));
  const SizeColumns best = best_size_columns(table);
  const bool has_sides = !best.sides.empty();
  const bool is_settled = has_sides ? !(named.length + named.width + named.height).empty()
                                    : !named.volume.empty() && stated.size_unit;
  if (is_settled || (!has_sides && (!best.volume || named.volume == "none"))) return proposal;
  const std::vector<SizeColumn> columns = has_sides ? best.sides : std::vector{*best.volume};
  if (has_sides) {
    name("length", named.length, columns[0].column);
    name("width", named.width, columns[1].column);
    name("height", named.height, columns[2].column);
    // A volume beside the sides is often in another unit, so its header must name that.
    if (best.volume && best.volume->header.unit) {
      name("volume", named.volume, best.volume->column);
    } else if (named.volume.empty() && !stated.size_unit) {
      proposal.settings.emplace_back("skus.columns.volume=none");
    }
  } else if (!stated.size_unit || !table.head().found.is_taken(columns[0].column)) {
    name("volume", named.volume, columns[0].column);
  }
  if (best.subject == Subject::kCarton)
    name("units_per_carton", named.units_per_carton, carton_quantity_column(table));
  const auto listed = column_of_units(table, !has_sides);
  if (listed) name("size_unit", named.size_unit, listed->first);
  if (stated.size_unit) return proposal;
  std::vector<SizeUnit> units;
  for (const SizeColumn& size : columns) {
    if (const auto own = size.header.unit ? size.header.unit : unit_in_cells(table, size))
      units.push_back(*own);
  }
  if (listed) units.push_back(listed->second);
  proposal.is_unit_guessed = units.empty();
  const auto chosen = static_cast<std::size_t>(units.empty() ? likeliest_unit(table, columns) : units[0]);
  proposal.settings.push_back("skus.size_unit=" + size_unit_names().at(chosen));
  return proposal;
}

}  // namespace fishbone
