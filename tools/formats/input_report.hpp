#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "tools/formats/order_profile.hpp"

namespace fishbone {

/// How the orders were read. For order lines, `rows` is `lines` plus all that is `skipped`.
struct InputReport {
  /// One thing found out about the files, such as {"encoding", "UTF-8"}.
  struct Finding {
    std::string what;
    std::string value;
  };

  /// Adds a finding. If `what` is already there with a different value, as from another file, the new value
  /// is appended to it.
  void detect(const std::string& what, const std::string& value);
  /// Adds a warning, unless it is already there. After 30 warnings, a last one says that the rest are left
  /// out.
  void warn(const std::string& warning);

  /// This counts the rows below the headers.
  std::size_t rows = 0;
  std::size_t orders = 0;
  /// This counts the SKUs in the catalogue.
  std::size_t skus = 0;
  std::size_t lines = 0;
  std::size_t history_orders = 0;
  /// This counts the skipped rows by reason. The keys are in snake_case, and only reasons that occur are
  /// listed.
  std::map<std::string, std::size_t> skipped;
  std::vector<Finding> detected;
  /// These are whole sentences, meant for standard error.
  std::vector<std::string> warnings;
  OrderProfile profile;
  /// If a column that was not read looks like due times, this is the YAML value that would name it.
  std::string likely_due_column;
};

/// Returns what `check` and `init` print: aligned lines that each end in a line break. The warnings are left
/// out.
std::string describe(const InputReport& report);

/// Returns the `input` object of summary.json. It holds rows, orders, skus, lines, skipped {reason: count},
/// detected {what: value}, warnings [text] and the profile.
nlohmann::ordered_json input_json(const InputReport& report);

}  // namespace fishbone
