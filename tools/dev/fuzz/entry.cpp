#include <cstddef>
#include <cstdint>

#include "tools/dev/fuzz/fuzzing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fishbone::fuzz(std::string(data, data + size));
  return 0;
}
