#pragma once

#include <cstddef>

// Input past these is refused. docs/input-files.md lists them.
namespace fishbone::limits {

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;

inline constexpr std::size_t kRows = 50'000'000;
inline constexpr std::size_t kRowBytes = kMebibyte;
inline constexpr std::size_t kColumns = 16'384;
inline constexpr std::size_t kIdBytes = 1000;
/// Of one text file, after gzip.
inline constexpr std::size_t kTextBytes = 16'384 * kMebibyte;
inline constexpr std::size_t kPackedWorkbookBytes = 256 * kMebibyte;
inline constexpr std::size_t kWorkbookBytes = 2048 * kMebibyte;
inline constexpr std::size_t kSharedStringBytes = 256 * kMebibyte;
inline constexpr std::size_t kSheets = 1000;
/// These two are of an .xls workbook or a web page, which is held in memory. Gaps within a row count as
/// cells.
inline constexpr std::size_t kStoredBytes = 256 * kMebibyte;
inline constexpr std::size_t kStoredCells = 20'000'000;
/// A record of JSON is one order, or one line where the lines are not nested.
inline constexpr std::size_t kJsonRecordBytes = 16 * kMebibyte;
inline constexpr std::size_t kJsonDepth = 64;
/// The columns are the first kJsonFields fields in so many bytes.
inline constexpr std::size_t kJsonHeadBytes = 4 * kMebibyte;
inline constexpr std::size_t kJsonFields = 2000;
/// Further ones are not noted. No map has as many cells.
inline constexpr std::size_t kMergedRanges = 250'000;
/// Real files pack by 5 to 50; this applies past the first kFreelyUnpackedBytes.
inline constexpr std::size_t kPackingRatio = 250;
inline constexpr std::size_t kFreelyUnpackedBytes = 32 * kMebibyte;

}  // namespace fishbone::limits
