#include "tools/formats/tables/zip_archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

class ZipPartBytes : public ByteSource {
 public:
  ZipPartBytes(std::string name, std::shared_ptr<zip> archive, zip_file_t* file, std::size_t stated_bytes)
      : ByteSource(std::move(name)), archive_(std::move(archive)), file_(file), bytes_left_(stated_bytes) {}
  ~ZipPartBytes() override { zip_fclose(file_); }

 private:
  bool produce(std::string& bytes) override {
    const std::size_t before = bytes.size();
    bytes.resize(before + kChunkBytes);
    const zip_int64_t count = zip_fread(file_, bytes.data() + before, kChunkBytes);
    // The limits were checked against the stated size, so the part must keep to it.
    if (count < 0 || static_cast<std::size_t>(count) > bytes_left_) {
      throw InputError(name() + ": the file is damaged: a part does not unpack");
    }
    bytes_left_ -= count;
    bytes.resize(before + count);
    return count > 0;
  }

  std::shared_ptr<zip> archive_;
  zip_file_t* file_;
  std::size_t bytes_left_;
};

}  // namespace

ZipArchive::ZipArchive(ByteSource& source) : name_(source.name()) {
  const auto bytes = std::make_shared<const std::string>(
      source.read_all(limits::kPackedWorkbookBytes, "a workbook or zip file"));
  if (zip_source_t* buffer = zip_source_buffer_create(bytes->data(), bytes->size(), 0, nullptr)) {
    // The deleter keeps the bytes for as long as libzip reads them.
    archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr),
                   [bytes](zip* open) { zip_discard(open); });
    if (!archive_) zip_source_free(buffer);
  }
  if (!archive_) throw InputError(name_ + ": the workbook or zip file is damaged or cut short");
  std::size_t unpacked_bytes = 0;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t part;
    if (zip_stat_index(archive_.get(), index, 0, &part) != 0) continue;
    if (part.encryption_method != ZIP_EM_NONE)
      throw InputError(name_ + ": the zip file has a password; unpack it");
    unpacked_bytes += std::min<std::size_t>(part.size, limits::kWorkbookBytes + 1);
    // Some Windows programs write backslashes, against the standard.
    std::string path = valid_utf8(part.name);
    std::ranges::replace(path, '\\', '/');
    if (path.ends_with('/')) continue;
    indexes_.emplace(upper_case(path), index);
    parts_.push_back(std::move(path));
  }
  check_unpacked_size(name_, bytes->size(), unpacked_bytes, limits::kWorkbookBytes);
}

bool ZipArchive::has(const std::string& part) const {
  return indexes_.contains(upper_case(part));
}

std::unique_ptr<ByteSource> ZipArchive::open(const std::string& part, const std::string& suffix) const {
  const auto found = indexes_.find(upper_case(part));
  zip_stat_t stated;
  zip_file_t* file = found != indexes_.end() && zip_stat_index(archive_.get(), found->second, 0, &stated) == 0
                         ? zip_fopen_index(archive_.get(), found->second, 0)
                         : nullptr;
  if (file == nullptr) {
    throw InputError(
        fmt::format("{}: the file is damaged or packed in an unusual way: its part {} cannot be read", name_,
                    shown(part)));
  }
  return std::make_unique<ZipPartBytes>(name_ + suffix, archive_, file, stated.size);
}

}  // namespace fishbone
