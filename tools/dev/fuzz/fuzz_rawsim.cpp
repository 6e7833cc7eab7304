// Reads its input as an instance file of RAWSim-O.
#include "tools/dev/fuzz/floor_check.hpp"

namespace fishbone {

void fuzz(const std::string& input) {
  read_and_check_floor(input, {}, static_cast<int>(input.size() % 3));
}

}  // namespace fishbone
