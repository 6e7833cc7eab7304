#include "tools/study/store.hpp"

#include <fmt/core.h>

#include "tools/run/digest.hpp"
#include "tools/run/files.hpp"
#include "tools/run/results_folder.hpp"

namespace fishbone {
namespace {

/// Its checksum finds what a power cut or a copy left incomplete, so entries need not be flushed to disk.
std::string entry_header(const std::string& key, std::string_view content) {
  return fmt::format("fishbone store 1 {}\n", Digest().add(key).add(content).hex());
}

}  // namespace

Store::Store(const std::filesystem::path& out) : folder_(bookkeeping_folder(out) / "store") {
  std::filesystem::create_directory(folder_);
}

std::optional<std::string> Store::find(const std::string& key) const {
  const std::string entry = saved_text(folder_ / key).value_or("");
  std::string content = entry.substr(entry.find('\n') + 1);
  if (!entry.starts_with(entry_header(key, content))) return std::nullopt;
  return content;
}

bool Store::fill(const std::string& key, const std::function<std::string()>& work) const {
  FileLock making(folder_ / ".lock", static_cast<std::uint32_t>(std::stoul(key.substr(0, 7), nullptr, 16)));
  making.take();
  if (find(key)) return false;
  const std::string content = work();
  save_atomically(folder_ / key, entry_header(key, content) + content);
  return true;
}

}  // namespace fishbone
