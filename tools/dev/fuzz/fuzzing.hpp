#pragma once

#include <cstdlib>
#include <string>

#include "sim/warehouse/error.hpp"

namespace fishbone {

/// Each target defines it.
void fuzz(const std::string& input);

inline void expect(bool holds) {
  if (!holds) std::abort();
}

/// Bad input may be refused with an InputError. Any other exception is a finding.
template <class Read>
void allowing_refusal(Read read) {
  try {
    read();
  } catch (const InputError& error) {
    expect(*error.what() != '\0');
  }
}

}  // namespace fishbone
