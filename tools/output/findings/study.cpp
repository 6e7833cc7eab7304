#include "tools/output/findings/answers.hpp"
#include "tools/output/findings/capacity.hpp"
#include "tools/output/findings/notes.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

/// Returns a text such as "coi with fleet.agvs=8".
std::string place_in_words(SweepLeader::Place place, const StudyResult& study) {
  const PointResult& point = study.points[place.point];
  return fmt::format("{} with {}", point.entries[place.entry].method, describe_values(point.values));
}

Findings findings_on_sweep(const StudyResult& study) {
  Findings findings;
  if (study.leader) {
    findings = findings_on(*study.leader, study);
  } else {
    findings.add({"no_steady_point", Weight::kDecision}, "No point shows a steady rate.");
  }
  if (study.points.size() > kMostPointsShown) {
    findings.add({"more_points", Weight::kReason}, "The report and study.csv have {}.",
                 counted(study.points.size() - kMostPointsShown, "more point"));
  }
  return findings;
}

}  // namespace

Findings findings_on(const SweepLeader& leader, const StudyResult& study) {
  constexpr FindingKind kHighest{"highest_rate", Weight::kDecision};
  const Performance& best = study.points[leader.best.point].entries[leader.best.entry].performance;
  const std::string rate = fmt::format(
      "Throughput is highest under {}, at {} orders a working hour", place_in_words(leader.best, study),
      grouped(best.estimates[MeasureId::kSustainedOrdersPerHour].value().mean));
  Findings findings;
  if (!leader.lead) {
    findings.add(kHighest, "{}.", rate);
    return findings;
  }
  const std::string next = place_in_words(leader.runner_up.value(), study);
  findings.add(kHighest, "{}, {} {}.", rate,
               leader.lead->is_significant() ? "and with 95% confidence that beats the next best,"
                                             : "but that cannot be told from",
               next);
  findings.add({"lead", Weight::kDetail}, "That is {}.",
               difference_in_words(*leader.lead, "more", "fewer", " than under " + next));
  return findings;
}

Findings findings_on(const StudyResult& study) {
  Findings findings = study.answers.empty() ? findings_on_sweep(study) : findings_on_search(study);
  add_notes(study, findings);
  return findings;
}

}  // namespace fishbone
