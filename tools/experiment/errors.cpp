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

namespace {

/// Throws on the exception that is being handled if callers know its type, and else returns its message.
std::string message_of_untyped() {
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
  } catch (const std::exception& failure) {
    return failure.what();
  } catch (...) {
    return kForeignException;
  }
}

}  // namespace

void rethrow_typed() {
  try {
    throw;
  } catch (const std::system_error& failure) {
    throw FileError(failure.code(), failure.what());
  } catch (...) {
    throw RunError(message_of_untyped());
  }
}

void rethrow_as_failure_of(const std::string& culprit) {
  throw RunError(fmt::format("{} failed: {}", culprit, message_of_untyped()));
}

}  // namespace fishbone
