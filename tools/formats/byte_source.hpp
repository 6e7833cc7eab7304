#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace fishbone {

/// Bytes read once from front to back, with any look-ahead. Faults are InputErrors that start with name().
class ByteSource {
 public:
  explicit ByteSource(std::string name) : name_(std::move(name)) {}
  virtual ~ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;

  const std::string& name() const { return name_; }

  /// The bytes ahead: at least `count` unless fewer are left. Valid until the next peek.
  std::string_view peek(std::size_t count);
  void skip(std::size_t count) { start_ += count; }
  /// All that is left, which must be at most `limit` bytes; `what` names the kind of file.
  std::string read_all(std::size_t limit, std::string_view what);

 protected:
  static constexpr std::size_t kChunkBytes = std::size_t{1} << 16;

  /// Appends the next bytes, if any. False at the end.
  virtual bool produce(std::string& bytes) = 0;

 private:
  std::string name_;
  std::string buffer_;
  std::size_t start_ = 0;
  bool ended_ = false;
};

std::unique_ptr<ByteSource> file_bytes(const std::filesystem::path& file);
std::unique_ptr<ByteSource> memory_bytes(std::string bytes, std::string name);
/// Unpacks gzip, and passes anything else through.
std::unique_ptr<ByteSource> unpacked(std::unique_ptr<ByteSource> source);

/// Throws InputError if a file unpacks to more than `limit` bytes, or to more than any real file of its size.
void check_unpacked_size(const std::string& name, std::size_t packed_bytes, std::size_t unpacked_bytes,
                         std::size_t limit);

}  // namespace fishbone
