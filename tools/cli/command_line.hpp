#pragma once

#include "tools/experiment/options.hpp"

namespace fishbone {

/// Does all that the program `fishbone` does, with the policies and methods of `registry`, and returns the
/// exit code. It reports errors on standard error and throws nothing. Workers and Slurm jobs run the calling
/// program, so they know the same names. It sets how the process handles SIGXFSZ and SIGCHLD.
int run_command_line(int argc, const char* const* argv, const Registry& registry = {});

}  // namespace fishbone
