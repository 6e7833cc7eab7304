#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// Returns the unsigned number in `bytes` bytes from `at`, least significant first. Bytes past the end count
/// as 0.
std::uint64_t little_endian(std::string_view data, std::size_t at, std::size_t bytes);

[[noreturn]] void refuse_damaged_workbook(const std::string& file, std::string_view cause);

/// The container of Office's old formats, as [MS-CFB] describes it. Throws InputError if it is damaged.
class CompoundFile {
 public:
  CompoundFile(std::string bytes, std::string name);

  /// Returns a stream of the top folder, whose name is given in capitals.
  std::optional<std::string> stream(std::string_view name) const;

 private:
  std::string_view sector(std::uint64_t number) const;
  void read_allocation_table();
  /// Joins the sectors of `space` that `table` links up from `first`.
  std::string chain(std::string_view space, std::size_t sector_bytes, std::string_view table,
                    std::uint64_t first) const;
  std::string chain(std::uint64_t first) const;
  std::string content(std::string_view entry) const;

  std::string bytes_;
  std::string name_;
  std::size_t sector_bytes_ = 0;
  std::string table_;
  std::string directory_;
};

}  // namespace fishbone
