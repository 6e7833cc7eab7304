#include "tools/experiment/workers/digest.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <fstream>
#include <vector>

namespace fishbone {

Digest::Digest() : state_(XXH3_createState(), [](XXH3_state_s* state) { XXH3_freeState(state); }) {
  if (!state_) throw std::bad_alloc();
  XXH3_128bits_reset(state_.get());
}

Digest& Digest::add_file(const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  std::vector<char> chunk(std::size_t{1} << 16);
  while (in.read(chunk.data(), std::ssize(chunk)).gcount() > 0) add_bytes(chunk.data(), in.gcount());
  if (!in.eof()) throw std::runtime_error("cannot read " + file.string());
  return *this;
}

std::string Digest::hex() const {
  const XXH128_hash_t hash = XXH3_128bits_digest(state_.get());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

Digest& Digest::add_bytes(const void* bytes, std::size_t count) {
  XXH3_128bits_update(state_.get(), bytes, count);
  return *this;
}

}  // namespace fishbone
