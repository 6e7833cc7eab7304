#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

namespace fishbone {

/// How the orders were read. For order lines, `rows` is `lines` plus all that is `skipped`.
struct InputReport {
  /// One thing found out about the files, such as {"encoding", "UTF-8"}.
  struct Finding {
    std::string what;
    std::string value;
  };

  /// Adds a finding, or another file's different value to it.
  void detect(const std::string& what, const std::string& value);
  /// Adds a warning, unless it is there or there are many.
  void warn(const std::string& warning);

  /// Below the headers.
  std::size_t rows = 0;
  std::size_t orders = 0;
  /// In the catalogue.
  std::size_t skus = 0;
  std::size_t lines = 0;
  std::size_t history_orders = 0;
  /// By reason, in snake_case; only reasons that occur.
  std::map<std::string, std::size_t> skipped;
  std::vector<Finding> detected;
  /// Whole sentences, for standard error.
  std::vector<std::string> warnings;
};

/// What `check` and `init` print: aligned lines that each end in a line break. Leaves out the warnings.
std::string describe(const InputReport& report);

/// The `input` of summary.json: rows, orders, skus, lines, skipped {reason: count}, detected {what: value}
/// and warnings [text].
nlohmann::ordered_json input_json(const InputReport& report);

}  // namespace fishbone
