#pragma once

#include <string>
#include <vector>

#include "tools/output/findings/findings.hpp"
#include "tools/output/result_json.hpp"
#include "tools/output/tables.hpp"

namespace fishbone {

/// What a reader needs first. The terminal prints it, and the report opens with it, in the same words.
class Headline {
 public:
  /// Takes a run or a study.
  template <class Result>
  explicit Headline(const Result& result) : findings_(findings_on(result)), tables_(tables_of(result)) {}

  std::string text() const;
  std::string assumptions_text() const;
  /// Adds `notes`, `findings` and `headline` to a summary.
  void add_to(Json& summary) const;

 private:
  Findings findings_;
  std::vector<TextTable> tables_;
};

}  // namespace fishbone
