#include "tools/cli/command_line.hpp"
#include "tools/cli/memory_watch.hpp"

int main(int argc, char** argv) {
  fishbone::watch_for_lack_of_memory();
  return fishbone::run_command_line(argc, argv);
}
