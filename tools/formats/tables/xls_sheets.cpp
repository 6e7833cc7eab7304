// FreeXL trusts the sizes that a file states, so a damaged file can make it crash, hang or take all memory.
// It therefore runs in a child process under limits, which hands the cells back.
#include <fcntl.h>
#include <fmt/format.h>
#include <freexl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <system_error>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/cell_format.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/stored_sheets.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// What the child writes, each followed by `bytes` of text.
struct XlsRecord {
  enum class Kind : std::uint32_t { kSheet, kText, kNumber, kEnd };
  Kind kind = Kind::kEnd;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::uint32_t bytes = 0;
};

/// A file in memory that has a path, as FreeXL needs.
class MemoryFile {
 public:
  MemoryFile() : descriptor_(memfd_create("fishbone-xls", MFD_CLOEXEC)) {
    if (descriptor_ < 0)
      throw std::system_error(errno, std::generic_category(), "cannot make a file in memory");
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  std::string path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

 private:
  int descriptor_;
};

void lower_limit(int resource, rlim_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = limit.rlim_max = std::min(limit.rlim_cur, most);
  setrlimit(resource, &limit);
}

void confine_this_process(std::size_t file_bytes) {
  for (const int fault : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGXFSZ}) std::signal(fault, SIG_DFL);
  dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
  std::size_t pages_in_use = 0;
  std::ifstream("/proc/self/statm") >> pages_in_use;
  lower_limit(RLIMIT_AS, pages_in_use * static_cast<std::size_t>(getpagesize()) + limits::kXlsMemoryBytes);
  lower_limit(RLIMIT_CPU, limits::kXlsCpuSeconds + file_bytes / limits::kMebibyte);
  lower_limit(RLIMIT_FSIZE, 2 * limits::kStoredBytes);
  lower_limit(RLIMIT_CORE, 0);
}

void write_record(std::ostream& out, XlsRecord record, std::string_view text) {
  record.bytes = text.size();
  out.write(reinterpret_cast<const char*>(&record), sizeof(record)) << text;
}

void write_cell(std::ostream& out, unsigned row, unsigned column, const FreeXL_CellValue& cell) {
  if (cell.type == FREEXL_CELL_NULL) return;
  if (cell.type != FREEXL_CELL_INT && cell.type != FREEXL_CELL_DOUBLE)
    return write_record(out, {XlsRecord::Kind::kText, row + 1, column}, valid_utf8(cell.value.text_value));
  const double number = cell.type == FREEXL_CELL_INT ? cell.value.int_value : cell.value.double_value;
  write_record(out, {XlsRecord::Kind::kNumber, row + 1, column},
               number_cell_text(fmt::format("{}", number), {}, false));
}

bool write_sheet(std::ostream& out, const void* book, unsigned short sheet) {
  const char* name = nullptr;
  unsigned rows = 0;
  unsigned short columns = 0;
  if (freexl_get_worksheet_name(book, sheet, &name) != FREEXL_OK ||
      freexl_select_active_worksheet(book, sheet) != FREEXL_OK ||
      freexl_worksheet_dimensions(book, &rows, &columns) != FREEXL_OK)
    return false;
  write_record(out, {XlsRecord::Kind::kSheet}, valid_utf8(name == nullptr ? "" : name));
  for (unsigned row = 0; row < rows && columns > 0; ++row) {
    for (unsigned short column = 0; column < columns; ++column) {
      FreeXL_CellValue cell;
      if (freexl_get_cell_value(book, row, column, &cell) != FREEXL_OK) return false;
      write_cell(out, row, column, cell);
    }
  }
  return true;
}

/// Writes the last record only if all went well.
void write_workbook(const MemoryFile& workbook, const MemoryFile& records) {
  const void* book = nullptr;
  unsigned password = 0;
  unsigned sheets = 0;
  if (freexl_open(workbook.path().c_str(), &book) != FREEXL_OK ||
      freexl_get_info(book, FREEXL_BIFF_PASSWORD, &password) != FREEXL_OK ||
      password == FREEXL_BIFF_OBFUSCATED ||
      freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &sheets) != FREEXL_OK || sheets == 0)
    return;
  std::ofstream out(records.path(), std::ios::binary);
  for (unsigned sheet = 0; sheet < sheets; ++sheet) {
    if (!write_sheet(out, book, sheet)) return;
  }
  write_record(out, {}, "");
}

void convert_in_child(const std::string& bytes, const MemoryFile& records) {
  const MemoryFile workbook;
  std::ofstream(workbook.path(), std::ios::binary) << bytes;
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) {
    try {
      confine_this_process(bytes.size());
      write_workbook(workbook, records);
    } catch (const std::exception&) {
      _exit(1);
    }
    _exit(0);
  }
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
}

}  // namespace

std::vector<Sheet> xls_sheets(ByteSource& file) {
  const MemoryFile converted;
  convert_in_child(file.read_all(limits::kStoredBytes, "an .xls workbook"), converted);
  StoredSheets stored(file.name(), "xls",
                      "Of an .xls workbook, formulas read as empty cells, ids lose their number formats, "
                      "times that a format hides are lost, and "
                      "hidden rows and sheets count like the others. If that matters, save it as xlsx.");
  const std::unique_ptr<ByteSource> records = file_bytes(converted.path());
  std::size_t sheet = 0;
  for (XlsRecord record; records->peek(sizeof(record)).size() >= sizeof(record);) {
    std::memcpy(&record, records->peek(sizeof(record)).data(), sizeof(record));
    if (record.kind == XlsRecord::Kind::kEnd) return stored.sheets();
    records->skip(sizeof(record));
    const std::string_view text = records->peek(record.bytes).substr(0, record.bytes);
    if (record.kind == XlsRecord::Kind::kSheet) {
      sheet = stored.add_sheet(std::string(text));
    } else {
      stored.add_cell(sheet, record.line, record.column, {text, record.kind == XlsRecord::Kind::kNumber});
    }
    records->skip(text.size());
  }
  throw InputError(
      file.name() +
      ": this workbook has a password, is damaged, or needs more memory or time than an .xls file "
      "may; save it as plain xlsx or CSV");
}

}  // namespace fishbone
