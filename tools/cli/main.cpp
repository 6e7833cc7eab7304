#include <csignal>
#include <cstdio>
#include <new>

#include "sim/warehouse/error.hpp"
#include "tools/cli/commands.hpp"

namespace {

int exit_with(int code, const char* cause) {
  std::fprintf(stderr, "fishbone: %s\n", cause);
  return code;
}

}  // namespace

int main(int argc, char** argv) try {
  // A file over its size limit is then a failed write with a message, and a worker's end can be waited for.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  fishbone::carry_out(fishbone::parse_options(argc, argv));
  return 0;
} catch (const fishbone::InputError& error) {
  return exit_with(2, error.what());
} catch (const std::bad_alloc&) {
  return exit_with(1, "out of memory");
} catch (const std::exception& error) {
  return exit_with(1, error.what());
}
