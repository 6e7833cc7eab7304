// Reads its input as a grid: text, CSV, a benchmark map or, if it starts with <row, the rows of a workbook.
#include "tests/formats/tables/packing.hpp"
#include "tools/dev/fuzz/floor_check.hpp"

namespace fishbone {

void fuzz(const std::string& input) {
  const std::string file =
      input.starts_with("<row") ? zipped(workbook_parts({{{"floor", input}}}), false) : input;
  read_and_check_floor(file, {}, 0);
  read_and_check_floor(file, {{"@", 'R'}, {"E", 'S'}, {"", '.'}, {"T", '#'}, {"rack", 'R'}, {"é", 'q'}}, 3);
}

}  // namespace fishbone
