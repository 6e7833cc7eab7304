#include "tools/experiment/workers/store.hpp"

#include <fmt/format.h>

#include "tools/experiment/workers/digest.hpp"
#include "tools/experiment/workers/files.hpp"

namespace fishbone {
namespace {

/// Its checksum finds what a power cut or a copy left incomplete, so entries need not be flushed to disk.
std::string entry_header(const std::string& key, std::string_view content) {
  return fmt::format("fishbone store 1 {}\n", Digest().add(key).add(content).hex());
}

}  // namespace

Store::Store(const std::filesystem::path& out) {
  if (out.empty()) return;
  folder_ = bookkeeping_folder(out) / "store";
  std::filesystem::create_directory(folder_);
}

std::optional<std::string> Store::find(const std::string& key) const {
  if (!is_on_disk()) return in_memory_.contains(key) ? std::optional(in_memory_.at(key)) : std::nullopt;
  const std::string entry = saved_text(folder_ / key).value_or("");
  std::string content = entry.substr(entry.find('\n') + 1);
  if (!entry.starts_with(entry_header(key, content))) return std::nullopt;
  return content;
}

std::string Store::fill(const std::string& key, const std::function<std::string()>& work) const {
  if (!is_on_disk()) return work();
  const LockIfPossible making(folder_ / ".lock",
                              static_cast<std::uint32_t>(std::stoul(key.substr(0, 7), nullptr, 16)));
  if (find(key)) return "";
  const std::string content = work();
  save_atomically(folder_ / key, entry_header(key, content) + content);
  return "made here";
}

bool Store::accept(const std::string& key, std::string receipt) {
  if (is_on_disk()) return !receipt.empty();
  in_memory_[key] = std::move(receipt);
  return true;
}

}  // namespace fishbone
