#include "tools/experiment/workers/sbatch_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <string_view>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

enum class Meaning { kArray, kDependency, kClusters, kOutput, kQuiet, kWait, kRefused };

struct KnownOption {
  std::string_view name;
  /// sbatch takes any start of a name that fits no other option.
  std::size_t shortest;
  char letter;
  Meaning meaning;

  bool takes_value() const { return meaning <= Meaning::kOutput; }
};

constexpr std::array<KnownOption, 11> kKnownOptions{{{"array", 2, 'a', Meaning::kArray},
                                                     {"dependency", 3, 'd', Meaning::kDependency},
                                                     {"clusters", 7, 'M', Meaning::kClusters},
                                                     {"output", 2, 'o', Meaning::kOutput},
                                                     {"quiet", 2, 'Q', Meaning::kQuiet},
                                                     {"wait", 4, 'W', Meaning::kWait},
                                                     {"wrap", 2, 0, Meaning::kRefused},
                                                     {"test-only", 2, 0, Meaning::kRefused},
                                                     {"help", 2, 'h', Meaning::kRefused},
                                                     {"usage", 3, 0, Meaning::kRefused},
                                                     {"version", 4, 'V', Meaning::kRefused}}};

/// Letters without a value may share a word, as in -QW. This gives each a word of its own.
std::vector<std::string> with_letters_apart(const std::vector<std::string>& words) {
  std::vector<std::string> apart;
  for (std::string word : words) {
    while (word.size() > 2 && word[0] == '-' &&
           std::string_view("HOQWsv").find(word[1]) != std::string_view::npos) {
      apart.push_back(word.substr(0, 2));
      word.erase(1, 1);
    }
    apart.push_back(std::move(word));
  }
  return apart;
}

/// Null for any other word. `value` gets what the word has after the option's name.
const KnownOption* known_option(std::string_view word, std::optional<std::string>& value) {
  if (word.size() < 2 || word[0] != '-') return nullptr;
  const bool is_long = word[1] == '-';
  const std::size_t end = is_long ? std::min(word.find('='), word.size()) : 2;
  if (end < word.size()) value = word.substr(is_long ? end + 1 : end);
  const std::string_view name = word.substr(2, end - 2);
  const auto* found = std::ranges::find_if(kKnownOptions, [&](const KnownOption& option) {
    return is_long ? name.size() >= option.shortest && option.name.starts_with(name)
                   : word[1] == option.letter;
  });
  return found == kKnownOptions.end() ? nullptr : found;
}

std::optional<std::size_t> positive_count(std::string_view digits) {
  std::size_t count = 0;
  const bool is_whole = std::from_chars(digits.begin(), digits.end(), count).ptr == digits.end();
  return is_whole && count > 0 ? std::optional(count) : std::nullopt;
}

}  // namespace

SbatchOptions::SbatchOptions(const std::vector<std::string>& words) {
  const std::vector<std::string> apart = with_letters_apart(words);
  for (std::size_t at = 0; at < apart.size(); ++at) {
    std::optional<std::string> value;
    const KnownOption* option = known_option(apart[at], value);
    if (option == nullptr) {
      others.push_back(apart[at]);
      continue;
    }
    if (option->takes_value() && !value && at + 1 < apart.size()) value = apart[++at];
    const std::string text = value.value_or("");
    if (option->takes_value() && text.empty())
      throw InputError(fmt::format("--sbatch: --{} needs a value", option->name));
    switch (option->meaning) {
      case Meaning::kArray:
        take_array(text);
        break;
      case Meaning::kDependency:
        dependency = text;
        break;
      case Meaning::kClusters:
        clusters = text;
        break;
      case Meaning::kOutput:
        output = text;
        others.push_back("--output=" + text);
        break;
      case Meaning::kWait:
        waits = true;
        break;
      // We read what sbatch prints, and it would then keep the job's id to itself.
      case Meaning::kQuiet:
        break;
      case Meaning::kRefused:
        throw InputError(
            fmt::format("--sbatch: with --{} the study would not be submitted; leave it out", option->name));
    }
  }
  if (dependency.find('?') != std::string::npos) {
    throw InputError(
        "--sbatch: a --dependency with ? cannot be joined to the merge job's own, as Slurm does not mix ? "
        "with commas");
  }
}

void SbatchOptions::take_array(const std::string& value) {
  const std::size_t mark = std::min(value.find('%'), value.size());
  const std::string_view range = std::string_view(value).substr(0, mark);
  most_tasks =
      range.starts_with("0-") || range.starts_with("1-") ? positive_count(range.substr(2)) : std::nullopt;
  if (most_tasks && range[0] == '0') ++*most_tasks;
  tasks_at_once =
      mark < value.size() ? positive_count(std::string_view(value).substr(mark + 1)) : std::nullopt;
  if ((!range.empty() && !most_tasks) || (mark < value.size() && !tasks_at_once)) {
    throw InputError(
        fmt::format("--sbatch: --array={} cannot be combined with the study's own array; give --array=%4 for "
                    "four tasks at a time, and --slurm-tasks for their number",
                    value));
  }
}

}  // namespace fishbone
