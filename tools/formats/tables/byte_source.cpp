#include "tools/formats/byte_source.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kGzipMagic = "\x1f\x8b";

class FileBytes : public ByteSource {
 public:
  explicit FileBytes(const std::filesystem::path& file)
      : ByteSource(file.string()), file_(std::fopen(file.c_str(), "rbe")) {
    if (file_ == nullptr) fail();
  }
  ~FileBytes() override { std::fclose(file_); }

 private:
  bool produce(std::string& bytes) override {
    const std::size_t before = bytes.size();
    bytes.resize(before + kChunkBytes);
    bytes.resize(before + std::fread(bytes.data() + before, 1, kChunkBytes, file_));
    if (std::ferror(file_) != 0) fail();
    return bytes.size() > before;
  }

  [[noreturn]] void fail() const {
    throw InputError(fmt::format("{}: cannot be read: {}", name(), std::generic_category().message(errno)));
  }

  std::FILE* file_;
};

class MemoryBytes : public ByteSource {
 public:
  MemoryBytes(std::string bytes, std::string name) : ByteSource(std::move(name)), bytes_(std::move(bytes)) {}

 private:
  bool produce(std::string& bytes) override {
    bytes += bytes_;
    return false;
  }

  std::string bytes_;
};

class GzipBytes : public ByteSource {
 public:
  explicit GzipBytes(std::unique_ptr<ByteSource> packed)
      : ByteSource(packed->name()), packed_(std::move(packed)) {
    constexpr int kExpectGzipHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kExpectGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~GzipBytes() override { inflateEnd(&stream_); }

 private:
  bool produce(std::string& bytes) override {
    const std::string_view input = packed_->peek(1).substr(0, kChunkBytes);
    const std::size_t before = bytes.size();
    bytes.resize(before + kChunkBytes);
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<Bytef*>(bytes.data() + before);
    stream_.avail_out = kChunkBytes;
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) fail();
    bytes.resize(bytes.size() - stream_.avail_out);
    packed_->skip(input.size() - stream_.avail_in);
    packed_bytes_ += input.size() - stream_.avail_in;
    unpacked_bytes_ += bytes.size() - before;
    check_unpacked_size(name(), packed_bytes_, unpacked_bytes_, limits::kTextBytes);
    if (status == Z_OK) return true;
    // Packed files that were joined end to end are one file.
    inflateReset(&stream_);
    return skip_padding();
  }

  /// Tape and block devices fill a file up with zeros. Returns whether anything follows them.
  bool skip_padding() {
    for (std::string_view rest; !(rest = packed_->peek(1)).empty();) {
      const std::size_t zeros = std::min(rest.find_first_not_of('\0'), rest.size());
      packed_->skip(zeros);
      if (zeros < rest.size()) return true;
      check_unpacked_size(name(), packed_bytes_ += zeros, unpacked_bytes_ += zeros, limits::kTextBytes);
    }
    return false;
  }

  [[noreturn]] void fail() const { throw InputError(name() + ": the gzip data is damaged or cut short"); }

  std::unique_ptr<ByteSource> packed_;
  z_stream stream_{};
  std::size_t packed_bytes_ = 0;
  std::size_t unpacked_bytes_ = 0;
};

}  // namespace

std::string_view ByteSource::peek(std::size_t count) {
  if (buffer_.size() - start_ < count && !ended_) {
    buffer_.erase(0, start_);
    start_ = 0;
    while (buffer_.size() < count && !ended_) ended_ = !produce(buffer_);
  }
  return std::string_view(buffer_).substr(start_);
}

std::string ByteSource::read_all(std::size_t limit, std::string_view what) {
  if (peek(limit + 1).size() > limit) {
    throw InputError(
        fmt::format("{}: over the limit of {} MiB for {}", name_, counted(limit / limits::kMebibyte), what));
  }
  buffer_.erase(0, std::exchange(start_, 0));
  return std::exchange(buffer_, {});
}

std::unique_ptr<ByteSource> file_bytes(const std::filesystem::path& file) {
  return std::make_unique<FileBytes>(file);
}

std::unique_ptr<ByteSource> memory_bytes(std::string bytes, std::string name) {
  return std::make_unique<MemoryBytes>(std::move(bytes), std::move(name));
}

std::unique_ptr<ByteSource> unpacked(std::unique_ptr<ByteSource> source) {
  if (!source->peek(kGzipMagic.size()).starts_with(kGzipMagic)) return source;
  return std::make_unique<GzipBytes>(std::move(source));
}

void check_unpacked_size(const std::string& name, std::size_t packed_bytes, std::size_t unpacked_bytes,
                         std::size_t limit) {
  if (unpacked_bytes > limit) {
    throw InputError(
        fmt::format("{}: unpacks to over the limit of {} MiB", name, counted(limit / limits::kMebibyte)));
  }
  if (unpacked_bytes > limits::kFreelyUnpackedBytes &&
      unpacked_bytes / limits::kPackingRatio > packed_bytes) {
    throw InputError(fmt::format("{}: unpacks to over the limit of {} times its size; give it as plain CSV",
                                 name, limits::kPackingRatio));
  }
}

}  // namespace fishbone
