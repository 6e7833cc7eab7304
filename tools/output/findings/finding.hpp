#pragma once

#include <fmt/format.h>

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// How much a finding matters, which decides where it is shown.
enum class Weight {
  kDecision,    ///< It says what to do and how sure that is, and opens the terminal's text and the page.
  kReason,      ///< It supports the decision, and follows the tables in both.
  kCaution,     ///< It could change the decision. It follows the reasons, and is among the notes.
  kMethod,      ///< It says how figures were measured. It is among the notes, which the terminal leaves out.
  kAssumption,  ///< It names a setting that decides the result. The terminal gives these for a capacity
                ///< search.
  kDetail       ///< It stands only beside the comparison or the answer that it is about.
};

struct FindingKind {
  /// This names the kind in summary.json, so that scripts need not go by the words.
  std::string_view name;
  Weight weight;
};

/// One thing that is said of a result, in whole sentences.
struct Finding {
  FindingKind kind;
  std::string text;
};

/// Findings in the order in which they are to be read. None is said twice.
class Findings {
 public:
  template <class... Values>
  void add(FindingKind kind, fmt::format_string<Values...> sentence, Values&&... values) {
    add({kind, fmt::format(sentence, std::forward<Values>(values)...)});
  }
  void add(Finding finding);

  std::span<const Finding> all() const { return findings_; }
  std::vector<std::string> texts() const;
  /// Returns the texts of those with one of these weights.
  std::vector<std::string> texts(std::initializer_list<Weight> weights) const;

 private:
  std::vector<Finding> findings_;
};

/// Returns the weight's name in results.
std::string_view weight_name(Weight weight);

}  // namespace fishbone
