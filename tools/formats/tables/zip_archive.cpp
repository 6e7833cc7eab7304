#include "tools/formats/tables/zip_archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

class ZipPartBytes : public ByteSource {
 public:
  ZipPartBytes(std::string name, zip_file_t* file, std::size_t stated_bytes)
      : ByteSource(std::move(name)), file_(file), bytes_left_(stated_bytes) {}
  ~ZipPartBytes() override { zip_fclose(file_); }

 private:
  bool produce(std::string& bytes) override {
    const std::size_t before = bytes.size();
    bytes.resize(before + kChunkBytes);
    const zip_int64_t count = zip_fread(file_, bytes.data() + before, kChunkBytes);
    // The limits were checked against the stated size, so the part must keep to it.
    if (count < 0 || static_cast<std::size_t>(count) > bytes_left_) {
      throw InputError(name() + ": the workbook is damaged: a part does not unpack");
    }
    bytes_left_ -= count;
    bytes.resize(before + count);
    return count > 0;
  }

  zip_file_t* file_;
  std::size_t bytes_left_;
};

}  // namespace

ZipArchive::ZipArchive(ByteSource& source)
    : name_(source.name()),
      bytes_(source.read_all(limits::kPackedWorkbookBytes, "a workbook")),
      archive_(nullptr, zip_discard) {
  if (zip_source_t* buffer = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr)) {
    archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
    if (!archive_) zip_source_free(buffer);
  }
  if (!archive_) throw InputError(name_ + ": the workbook is damaged or cut short");
  std::size_t unpacked_bytes = 0;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t part;
    if (zip_stat_index(archive_.get(), index, 0, &part) != 0) continue;
    unpacked_bytes += std::min<std::size_t>(part.size, limits::kWorkbookBytes + 1);
  }
  check_unpacked_size(name_, bytes_.size(), unpacked_bytes, limits::kWorkbookBytes);
}

bool ZipArchive::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::unique_ptr<ByteSource> ZipArchive::open(const std::string& part) const {
  zip_stat_t stated;
  zip_file_t* file = zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) == 0
                         ? zip_fopen_index(archive_.get(), stated.index, 0)
                         : nullptr;
  if (file == nullptr) {
    throw InputError(
        fmt::format("{}: the workbook is damaged: its part {} cannot be read", name_, shown(part)));
  }
  return std::make_unique<ZipPartBytes>(name_, file, stated.size);
}

}  // namespace fishbone
