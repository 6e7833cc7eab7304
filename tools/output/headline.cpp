#include "tools/output/headline.hpp"

#include <nlohmann/json.hpp>

#include "tools/output/bottleneck_text.hpp"

namespace fishbone {

void add_trials_table(Headline& headline, std::span<const ReliefTrial> trials, const std::string& method) {
  if (trials.empty()) return;
  TextTable& table = headline.tables.emplace_back("What a little more buys at full load, under " + method,
                                                  std::vector<std::string>{"change", "sustained orders/h"});
  for (const ReliefTrial& trial : trials) table.add({relief_in_words(trial), difference_cell(trial.gain)});
}

std::string headline_text(const Headline& headline) {
  std::string text = as_paragraph({headline.decision});
  for (const TextTable& table : headline.tables) text += table.text();
  std::vector<std::string> sentences = headline.reasons;
  sentences.insert(sentences.end(), headline.cautions.begin(), headline.cautions.end());
  return text + as_paragraph(sentences);
}

Json headline_json(const Headline& headline) {
  Json form;
  form["decision"] = headline.decision;
  form["tables"] = Json::array();
  for (const TextTable& table : headline.tables) {
    Json& entry = form["tables"].emplace_back();
    entry["title"] = table.title();
    entry["text_columns"] = table.text_columns();
    entry["rows"] = table.rows();
  }
  form["reasons"] = headline.reasons;
  form["cautions"] = headline.cautions;
  return form;
}

}  // namespace fishbone
