#include "tools/output/design_files.hpp"

#include "tools/experiment/workers/files.hpp"
#include "tools/formats/scenario/scenario_text.hpp"
#include "tools/formats/slotting_csv.hpp"
#include "tools/output/drawing_files.hpp"
#include "tools/output/findings/findings.hpp"

namespace fishbone {

void save_design(const std::filesystem::path& folder, const StudyResult& study) {
  constexpr const char* kSlottingFile = "design-slotting.csv";
  const Design& design = study.design.value();
  save_file(folder / kSlottingFile,
            [&](std::ostream& out) { write_slotting(out, design.slotting, design.catalogue, design.floor); });
  if (design.choice) save_text(folder / "floor.json", floor_json_text(design.floor));
  Scenario scenario = with_overrides(design.scenario, {});
  scenario.slotting.file = kSlottingFile;
  KeyRemarks remarks{
      {"slotting.file", ""}, {"fleet.agvs", ""}, {"name", ""}, {"seed", ""}, {"racks.bins", ""}};
  if (scenario.layout.type != LayoutType::kMap) {
    remarks["layout.stations"];
    if (scenario.simulation.battery.enabled) remarks["battery.chargers"];
  }
  if (has_stock_on_hand(design.slotting)) {
    scenario.slotting_columns.quantity = "quantity";
    remarks["slotting.columns.quantity"];
    remarks["stock.enabled"];
  }
  if (scenario.orders.files.empty()) remarks["orders.generate.count"];
  const std::string answer = findings_on(study.answers.at(design.answer), study).texts().front();
  save_text(folder / "design.yaml", comment_lines(answer + " `fishbone run` replays this site.") + '\n' +
                                        scenario_text(std::move(scenario), remarks));
}

}  // namespace fishbone
