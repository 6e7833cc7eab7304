#include "tools/output/output.hpp"

#include "tools/experiment/workers/files.hpp"
#include "tools/formats/scenario/starter_scenario.hpp"

namespace fishbone {

InputReport write_starter_scenario(const std::filesystem::path& orders, const std::filesystem::path& file,
                                   const std::vector<std::string>& overrides) {
  return write_starter_scenario_for_files({orders}, file, overrides);
}

InputReport write_starter_scenario_for_files(const std::vector<std::filesystem::path>& orders,
                                             const std::filesystem::path& file,
                                             const std::vector<std::string>& overrides) try {
  const auto refuse_to_overwrite = [&] {
    if (exists(symlink_status(file)))
      throw InputError(file.string() + " exists already; move it, or work in another folder");
  };
  refuse_to_overwrite();
  const StarterScenario starter = starter_scenario(orders, file, overrides);
  refuse_to_overwrite();  // reading the orders may have taken a while
  save_atomically(file, starter.text);
  return starter.report;
} catch (const std::exception&) {
  rethrow_typed();
}

}  // namespace fishbone
