#include "tools/report/saved_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

bool fits_shape(const SavedJson& value, const SavedJson& shape, std::string& place);

/// On a misfit, puts the step in front of `place`, which so grows from the inside out.
template <class Step>
bool child_fits(const SavedJson& value, const SavedJson& shape, const Step& step, std::string& place) {
  if (fits_shape(value, shape, place)) return true;
  place = fmt::format("/{}{}", step, place);
  return false;
}

bool fits_list(const SavedJson& value, const SavedJson& shape, std::string& place) {
  if (!value.is_array() || (shape.size() > 1 && value.size() != shape.size())) return false;
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (!child_fits(value[i], shape[shape.size() > 1 ? i : 0], i, place)) return false;
  }
  return true;
}

bool fits_object(const SavedJson& value, const SavedJson& shape, std::string& place) {
  if (!value.is_object()) return false;
  const SavedJson absent;
  for (const auto& [key, part] : shape.items()) {
    if (key == "*") {
      for (const auto& [name, member] : value.items()) {
        if (!child_fits(member, part, name, place)) return false;
      }
      continue;
    }
    const bool optional = key.ends_with('?');
    const std::string name = key.substr(0, key.size() - (optional ? 1 : 0));
    const SavedJson& member = value.contains(name) ? value[name] : absent;
    if (!(optional && member.is_null()) && !child_fits(member, part, name, place)) return false;
  }
  return true;
}

bool fits_shape(const SavedJson& value, const SavedJson& shape, std::string& place) {
  if (shape.is_array()) return fits_list(value, shape, place);
  if (shape.is_object()) return fits_object(value, shape, place);
  const auto& type = shape.get_ref<const std::string&>();
  return type.starts_with(value.type_name()) || (type.ends_with('?') && value.is_null());
}

/// The parser could check this through a callback, but then takes time with the square of a list's length.
int depth_of(std::string_view json) {
  int deepest = 0;
  int depth = 0;
  bool is_in_string = false;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char letter = json[at];
    if (letter == '\\') ++at;
    if (letter == '"') is_in_string = !is_in_string;
    if (is_in_string) continue;
    if (letter == '[' || letter == '{') deepest = std::max(deepest, ++depth);
    if (letter == ']' || letter == '}') --depth;
  }
  return deepest;
}

}  // namespace

void refuse_damaged(const std::filesystem::path& file, const std::string& cause) {
  throw InputError(
      fmt::format("{}: {}; run the scenario again to restore the results", file.string(), cause));
}

SavedJson read_saved_json(const std::filesystem::path& file) {
  std::ifstream in(file);
  if (!in || !std::filesystem::is_regular_file(file))
    refuse_damaged(file, "the file is missing or cannot be read");
  const std::string text(std::istreambuf_iterator<char>(in), {});
  constexpr int kDeepest = 64;  // copying and writing JSON recurse
  if (depth_of(text) > kDeepest) refuse_damaged(file, "the file is nested too deeply");
  SavedJson saved;
  try {
    saved = SavedJson::parse(text);
  } catch (const SavedJson::exception& failure) {
    const std::string_view what = failure.what();
    refuse_damaged(file, fmt::format("the file is damaged:{}", what.substr(what.find(']') + 1)));
  }
  check_shape(saved, R"({"format": "number"})", file);
  if (saved["format"] != 1) {
    throw InputError(fmt::format("{}: format {} is from a later Fishbone; this one reads format 1",
                                 file.string(), saved["format"].dump()));
  }
  return saved;
}

void check_shape(const SavedJson& value, std::string_view shape, const std::filesystem::path& file) {
  std::string place;
  if (fits_shape(value, SavedJson::parse(shape), place)) return;
  refuse_damaged(file, fmt::format("{} is missing or of the wrong kind",
                                   place.empty() ? "the content" : "the field " + place));
}

}  // namespace fishbone
