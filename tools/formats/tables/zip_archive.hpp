#pragma once

#include <memory>
#include <string>

#include "tools/formats/byte_source.hpp"

struct zip;

namespace fishbone {

/// The zip file that a workbook is, within the limits on its unpacked size. Faults are InputErrors.
class ZipArchive {
 public:
  explicit ZipArchive(ByteSource& source);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;

  const std::string& name() const { return name_; }
  bool has(const std::string& part) const;
  /// It must not outlive the archive.
  std::unique_ptr<ByteSource> open(const std::string& part) const;

 private:
  std::string name_;
  std::string bytes_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace fishbone
