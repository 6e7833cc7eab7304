#include "tools/output/headline.hpp"

#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "tools/output/output.hpp"

namespace fishbone {
namespace {

std::vector<std::string> notes_among(const Findings& findings) {
  return findings.texts({Weight::kCaution, Weight::kMethod});
}

}  // namespace

std::vector<std::string> notes_on(const RunResult& run) {
  return notes_among(findings_on(run));
}

std::vector<std::string> notes_on(const StudyResult& study) {
  return notes_among(findings_on(study));
}

std::string Headline::text() const {
  std::string text = as_paragraph(findings_.texts({Weight::kDecision}));
  for (const TextTable& table : tables_) text += table.text();
  return text + as_paragraph(findings_.texts({Weight::kReason, Weight::kCaution}));
}

std::string Headline::assumptions_text() const {
  return as_paragraph({fmt::format("The answer rests on these settings. {}",
                                   fmt::join(findings_.texts({Weight::kAssumption}), " "))});
}

void Headline::add_to(Json& summary) const {
  summary["notes"] = notes_among(findings_);
  for (const Finding& finding : findings_.all()) {
    Json& entry = summary["findings"].emplace_back();
    entry["kind"] = finding.kind.name;
    entry["weight"] = weight_name(finding.kind.weight);
    entry["text"] = finding.text;
  }
  Json& form = summary["headline"];
  form["decision"] = findings_.texts({Weight::kDecision}).at(0);
  form["tables"] = Json::array();
  for (const TextTable& table : tables_) {
    Json& entry = form["tables"].emplace_back();
    entry["title"] = table.title();
    entry["text_columns"] = table.text_columns();
    entry["rows"] = table.rows();
  }
  form["reasons"] = findings_.texts({Weight::kReason});
  form["assumptions"] = findings_.texts({Weight::kAssumption});
  form["cautions"] = findings_.texts({Weight::kCaution});
}

}  // namespace fishbone
