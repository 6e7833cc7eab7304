#pragma once

#include "tools/cli/options.hpp"
#include "tools/experiment/options.hpp"

namespace fishbone {

/// Does what the command line asks, printing as it goes.
void carry_out(const Options& options, const Registry& registry);

}  // namespace fishbone
