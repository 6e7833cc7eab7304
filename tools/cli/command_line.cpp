#include "tools/cli/command_line.hpp"

#include <csignal>
#include <cstdio>
#include <new>

#include "tools/cli/commands.hpp"
#include "tools/experiment/errors.hpp"

namespace fishbone {

int run_command_line(int argc, const char* const* argv, const Registry& registry) try {
  // A file over its size limit is then a failed write with a message, and a worker's end can be waited for.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  carry_out(parse_options(argc, argv), registry);
  return 0;
} catch (const std::exception& error) {
  const bool is_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  std::fprintf(stderr, "fishbone: %s\n", is_memory ? out_of_memory_text().c_str() : error.what());
  return exit_code_of(error);
}

}  // namespace fishbone
