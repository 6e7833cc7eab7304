#include "tools/formats/tables/compound_file.hpp"

#include <fmt/format.h>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

// The places of fields in the file's header.
constexpr std::size_t kSectorShiftAt = 30;
constexpr std::size_t kTableSectorsAt = 44;
constexpr std::size_t kDirectoryAt = 48;
constexpr std::size_t kMiniTableAt = 60;
constexpr std::size_t kNextSectorListAt = 68;
constexpr std::size_t kSectorListAt = 76;
constexpr std::size_t kCompoundHeaderBytes = 512;

// The places of fields in an entry of the directory.
constexpr std::size_t kNameBytes = 64;
constexpr std::size_t kLeftSiblingAt = 68;
constexpr std::size_t kRightSiblingAt = 72;
constexpr std::size_t kChildAt = 76;
constexpr std::size_t kFirstSectorAt = 116;
constexpr std::size_t kStreamSizeAt = 120;
constexpr std::size_t kEntryBytes = 128;

constexpr std::size_t kLinkBytes = 4;
constexpr std::uint64_t kLastSectorNumber = 0xFFFFFFFA;
constexpr std::size_t kMiniSectorBytes = 64;
constexpr std::size_t kLargestMiniStream = 4095;

std::uint64_t link_at(std::string_view data, std::size_t at) {
  return little_endian(data, at, kLinkBytes);
}

std::string entry_name(std::string_view entry) {
  std::u16string name;
  for (std::size_t at = 0; at < kNameBytes && little_endian(entry, at, 2) != 0; at += 2)
    name += static_cast<char16_t>(little_endian(entry, at, 2));
  return upper_case(from_utf16(name));
}

}  // namespace

std::uint64_t little_endian(std::string_view data, std::size_t at, std::size_t bytes) {
  std::uint64_t number = 0;
  for (std::size_t byte = 0; byte < bytes && at + byte < data.size(); ++byte)
    number |= std::uint64_t{static_cast<unsigned char>(data[at + byte])} << (8 * byte);
  return number;
}

void refuse_damaged_workbook(const std::string& file, std::string_view cause) {
  throw InputError(fmt::format("{}: this workbook is damaged or cut short: {}", file, cause));
}

CompoundFile::CompoundFile(std::string bytes, std::string name)
    : bytes_(std::move(bytes)), name_(std::move(name)) {
  const std::uint64_t shift = little_endian(bytes_, kSectorShiftAt, 2);
  sector_bytes_ = shift == 9 || shift == 12 ? std::size_t{1} << shift : 0;
  if (sector_bytes_ == 0 || bytes_.size() <= sector_bytes_)
    refuse_damaged_workbook(name_, "it has no header");
  read_allocation_table();
  directory_ = chain(link_at(bytes_, kDirectoryAt));
}

std::string_view CompoundFile::sector(std::uint64_t number) const {
  const std::uint64_t start = (number + 1) * sector_bytes_;
  if (start >= bytes_.size()) refuse_damaged_workbook(name_, "a sector is missing");
  return std::string_view(bytes_).substr(start, sector_bytes_);
}

void CompoundFile::read_allocation_table() {
  const std::uint64_t sectors = link_at(bytes_, kTableSectorsAt);
  if (sectors > bytes_.size() / sector_bytes_) refuse_damaged_workbook(name_, "a sector is missing");
  std::string_view list =
      std::string_view(bytes_).substr(kSectorListAt, kCompoundHeaderBytes - kSectorListAt);
  std::uint64_t next_list = link_at(bytes_, kNextSectorListAt);
  for (std::uint64_t read = 0; read < sectors;
       ++read, list.remove_prefix(std::min(kLinkBytes, list.size()))) {
    if (list.empty()) {
      list = sector(next_list).substr(0, sector_bytes_ - kLinkBytes);
      next_list = link_at(sector(next_list), sector_bytes_ - kLinkBytes);
    }
    table_ += sector(link_at(list, 0));
  }
}

std::string CompoundFile::chain(std::string_view space, std::size_t sector_bytes, std::string_view table,
                                std::uint64_t first) const {
  std::string joined;
  for (std::uint64_t at = first; at <= kLastSectorNumber; at = link_at(table, at * kLinkBytes)) {
    if (at * sector_bytes >= space.size() || at * kLinkBytes >= table.size())
      refuse_damaged_workbook(name_, "a sector is missing");
    joined += space.substr(at * sector_bytes, sector_bytes);
    if (joined.size() > space.size()) refuse_damaged_workbook(name_, "its sectors form a loop");
  }
  return joined;
}

std::string CompoundFile::chain(std::uint64_t first) const {
  return chain(std::string_view(bytes_).substr(sector_bytes_), sector_bytes_, table_, first);
}

std::string CompoundFile::content(std::string_view entry) const {
  const std::uint64_t size = link_at(entry, kStreamSizeAt);
  const std::uint64_t first = link_at(entry, kFirstSectorAt);
  std::string content = size > kLargestMiniStream
                            ? chain(first)
                            : chain(chain(link_at(directory_, kFirstSectorAt)), kMiniSectorBytes,
                                    chain(link_at(bytes_, kMiniTableAt)), first);
  content.resize(std::min<std::size_t>(content.size(), size));
  return content;
}

std::optional<std::string> CompoundFile::stream(std::string_view name) const {
  const std::size_t entries = directory_.size() / kEntryBytes;
  std::vector<bool> is_seen(entries);
  // An embedded document has streams of the same names, so only the root's own children count.
  for (std::vector<std::uint64_t> ahead{link_at(directory_, kChildAt)}; !ahead.empty();) {
    const std::uint64_t number = ahead.back();
    ahead.pop_back();
    if (number >= entries || is_seen[number]) continue;
    is_seen[number] = true;
    const std::string_view entry = std::string_view(directory_).substr(number * kEntryBytes, kEntryBytes);
    if (entry_name(entry) == name) return content(entry);
    ahead.insert(ahead.end(), {link_at(entry, kLeftSiblingAt), link_at(entry, kRightSiblingAt)});
  }
  return std::nullopt;
}

}  // namespace fishbone
