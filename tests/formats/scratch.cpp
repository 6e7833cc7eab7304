#include "tests/formats/scratch.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <cstdlib>
#include <ctime>
#include <fstream>

namespace fishbone {

WithFiles::WithFiles() {
  std::string name = (std::filesystem::temp_directory_path() / "fishbone [test] XXXXXX").string();
  folder_ = std::filesystem::canonical(mkdtemp(name.data()));
}

WithFiles::~WithFiles() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::filesystem::path WithFiles::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << bytes;
  return folder_ / name;
}

Scenario WithFiles::scenario(const std::string& text, const std::vector<std::string>& overrides) const {
  return load_scenario(write("s.yaml", text), overrides);
}

LoadedOrders WithFiles::load(const std::string& bytes, const std::vector<std::string>& overrides) const {
  write("o.csv", bytes);
  return load_orders(scenario("orders: {file: o.csv, holdout: 0}", overrides));
}

std::string WithFiles::refusal(const std::function<void()>& action) const {
  try {
    action();
  } catch (const InputError& error) {
    std::string message = error.what();
    const std::string prefix = folder_.string() + "/";
    for (std::size_t at = 0; (at = message.find(prefix)) != std::string::npos;)
      message.erase(at, prefix.size());
    return message;
  }
  return "nothing was refused";
}

std::string WithFiles::refusal_of_orders(const std::string& bytes,
                                         const std::vector<std::string>& overrides) const {
  return refusal([&] { load(bytes, overrides); });
}

std::string WithFiles::refusal_of_scenario(const std::string& text,
                                           const std::vector<std::string>& overrides) const {
  return refusal([&] { scenario(text, overrides); });
}

std::string spelled(const OrderBook& book) {
  std::string text;
  for (const Order& order : book.orders) {
    text += fmt::format("{}{}:", text.empty() ? "" : " | ", order.name);
    for (const OrderLine& line : order.lines)
      text += fmt::format(" {}*{}", book.catalogue[line.sku].code, line.quantity);
  }
  return text;
}

std::vector<std::string> times_of(const OrderBook& book) {
  std::vector<std::string> times;
  for (const Order& order : book.orders) {
    const auto seconds = static_cast<std::time_t>(order.time.value_or(Seconds(0)).count());
    std::array<char, 32> text{};
    std::strftime(text.data(), text.size(), "%F %T", std::gmtime(&seconds));
    times.emplace_back(text.data());
  }
  return times;
}

std::string encoded(std::string text, const char* encoding) {
  std::string bytes(text.size() * 4, '\0');
  char* in = text.data();
  char* out = bytes.data();
  std::size_t in_left = text.size();
  std::size_t out_left = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  EXPECT_EQ(in_left, 0U) << encoding;
  bytes.resize(bytes.size() - out_left);
  return bytes;
}

}  // namespace fishbone
