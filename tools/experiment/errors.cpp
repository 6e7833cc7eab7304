#include "tools/experiment/errors.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <new>

#include "tools/experiment/options.hpp"

namespace fishbone {

std::string out_of_memory_text() {
  std::string text = "out of memory";
  if (const std::optional<std::size_t> bytes = memory_limit_bytes())
    text += fmt::format("; this container or job may use {} MiB", *bytes >> 20);
  for (const auto& [resource, option] : {std::pair(RLIMIT_AS, 'v'), {RLIMIT_DATA, 'd'}}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
      text += fmt::format("; ulimit -{} allows each process {} MiB", option, limit.rlim_cur >> 20);
  }
  return text + ". Allow more memory, or use fewer orders, slots or AGVs";
}

int exit_code_of(const std::exception& error) {
  if (dynamic_cast<const InputError*>(&error) != nullptr) return 2;
  return dynamic_cast<const Cancelled*>(&error) != nullptr ? 130 : 1;
}

void rethrow_typed() {
  try {
    throw;
  } catch (const InputError&) {
    throw;
  } catch (const Cancelled&) {
    throw;
  } catch (const FileError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::system_error& failure) {
    throw FileError(failure.code(), failure.what());
  } catch (const std::exception& failure) {
    throw RunError(failure.what());
  } catch (...) {
    throw RunError(kForeignException);
  }
}

}  // namespace fishbone
