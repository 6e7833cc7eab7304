#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace fishbone {

/// Reads bytes once from front to back, with any look-ahead. A fault throws an InputError whose message
/// starts with name().
class ByteSource {
 public:
  explicit ByteSource(std::string name) : name_(std::move(name)) {}
  virtual ~ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;

  const std::string& name() const { return name_; }

  /// Returns the bytes ahead without consuming them: at least `count`, unless fewer are left. The view is
  /// valid until the next peek.
  std::string_view peek(std::size_t count);
  /// Consumes `count` bytes, which peek() must already have returned.
  void skip(std::size_t count) { start_ += count; }
  /// Returns all the bytes that are left. If there are more than `limit`, it throws an InputError that names
  /// the kind of file as `what`.
  std::string read_all(std::size_t limit, std::string_view what);

 protected:
  static constexpr std::size_t kChunkBytes = std::size_t{1} << 16;

  /// Appends the next bytes, if there are any. Returns false at the end.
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
