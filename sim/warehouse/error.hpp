#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace fishbone {

/// A fault in what the user gave us. The program exits with 2 on it, and with 1 on any other exception.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input that one scenario key is to blame for. Whoever knows the scenario file adds its line.
class SettingError : public InputError {
 public:
  SettingError(std::string key, const std::string& cause)
      : InputError(key + ": " + cause), key_(std::move(key)) {}
  const std::string& key() const { return key_; }

 private:
  std::string key_;
};

}  // namespace fishbone
