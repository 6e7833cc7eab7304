#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/formats/byte_source.hpp"

struct zip;

namespace fishbone {

/// A zip file, such as a workbook, within the limits on its unpacked size. Faults are InputErrors.
class ZipArchive {
 public:
  explicit ZipArchive(ByteSource& source);

  const std::string& name() const { return name_; }
  /// The files in it, with forward slashes.
  const std::vector<std::string>& parts() const { return parts_; }
  bool has(const std::string& part) const;
  /// Messages call the bytes by the archive's name and then `suffix`. They may outlive the archive.
  std::unique_ptr<ByteSource> open(const std::string& part, const std::string& suffix = "") const;

 private:
  std::string name_;
  std::shared_ptr<zip> archive_;
  std::vector<std::string> parts_;
  /// By a part's name in upper case.
  std::map<std::string, std::uint64_t> indexes_;
};

}  // namespace fishbone
