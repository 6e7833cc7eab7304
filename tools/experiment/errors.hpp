#pragma once

#include <exception>
#include <stdexcept>
#include <string>
#include <system_error>

#include "sim/warehouse/error.hpp"

namespace fishbone {

/// The work failed although the input was accepted: a worker died, a simulation stalled, or a policy or a
/// method threw or gave an answer that cannot be used.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file of ours could not be written. The message names it, and code() gives the system's cause.
class FileError : public std::runtime_error {
 public:
  FileError(std::error_code code, const std::string& message) : std::runtime_error(message), code_(code) {}
  std::error_code code() const { return code_; }

 private:
  std::error_code code_;
};

/// The caller asked the call to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

/// This is the message for something thrown that has no message of its own.
inline constexpr const char* kForeignException = "something was thrown that is not a std::exception";

/// Returns the message for a lack of memory. It names the limits that are in force.
std::string out_of_memory_text();

/// Returns the program's exit code for an error: 2 for an InputError, 130 for Cancelled, as after Ctrl-C, and
/// 1 for anything else.
int exit_code_of(const std::exception& error);

/// Throws the exception that is being handled as one of the types above, or as it is if it is an InputError
/// or a std::bad_alloc. Call it only in a catch block.
[[noreturn]] void rethrow_typed();

/// The same, but anything that has none of those types becomes a RunError that blames `culprit`.
[[noreturn]] void rethrow_as_failure_of(const std::string& culprit);

}  // namespace fishbone
