#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "tools/formats/load_orders.hpp"

namespace fishbone {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

/// A test with a folder of its own for input files.
class WithFiles : public testing::Test {
 protected:
  WithFiles();
  ~WithFiles() override;

  std::filesystem::path write(const std::string& name, const std::string& bytes) const;
  /// `text` as s.yaml in the folder.
  Scenario scenario(const std::string& text, const std::vector<std::string>& overrides = {}) const;
  /// `bytes` as o.csv, with no holdout.
  LoadedOrders load(const std::string& bytes, const std::vector<std::string>& overrides = {}) const;

  /// The message of the InputError that `action` throws, without the folder.
  std::string refusal(const std::function<void()>& action) const;
  std::string refusal_of_orders(const std::string& bytes,
                                const std::vector<std::string>& overrides = {}) const;
  std::string refusal_of_scenario(const std::string& text,
                                  const std::vector<std::string>& overrides = {}) const;

  std::filesystem::path folder_;
};

/// Such as "1: A*2 B*1 | 2: A*1".
std::string spelled(const OrderBook& book);
/// The time of each order as ISO text.
std::vector<std::string> times_of(const OrderBook& book);
/// From UTF-8, by the C library rather than the product's own converter.
std::string encoded(std::string text, const char* encoding);

}  // namespace fishbone
