#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

namespace fishbone {

using SavedJson = nlohmann::ordered_json;

[[noreturn]] void refuse_damaged(const std::filesystem::path& file, const std::string& cause);

/// Reads a result file of format 1. Throws InputError.
SavedJson read_saved_json(const std::filesystem::path& file);

/// Throws InputError, naming the field, unless `value` has all that `shape` asks for. A shape is JSON in
/// which
///   "number", "string", "boolean" and "object" stand for such a value, and "number?" also allows null;
///   [a] is a list of a, and [a, b, ...] is a list of just those;
///   in an object, the key "*" stands for every key, and a key that ends in "?" may be absent or null.
void check_shape(const SavedJson& value, std::string_view shape, const std::filesystem::path& file);

}  // namespace fishbone
