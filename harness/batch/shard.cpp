#include "batch/shard.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "batch/kept.hpp"

namespace tickmark {

void choose_shard(MarkOptions& options, std::string_view text) {
  const auto parts = split(text, '/');
  const std::int64_t index = parts.size() == 2 ? parse_integer(trim(parts[0])).value_or(0) : 0;
  const std::int64_t count = parts.size() == 2 ? parse_integer(trim(parts[1])).value_or(0) : 0;
  if (index < 1 || index > count || count > kMostShards) {
    throw InputError(
        fmt::format("--shard: \"{}\" is not I/N, such as 2/8, with I from 1 to N and N at most {}", text, kMostShards));
  }
  options.shard_index = static_cast<int>(index);
  options.shard_count = static_cast<int>(count);
}

bool in_shard(const std::string& id, const MarkOptions& options) {
  const auto number = std::stoul(sha256(id).substr(0, 8), nullptr, 16);
  return std::cmp_equal(number % static_cast<unsigned>(options.shard_count) + 1, options.shard_index);
}

std::string digest_of_ids(const std::vector<std::string>& ids) {
  Digest digest;
  for (const std::string& id : ids) digest.add(id);
  return digest.hex();
}

void require_same_share(const ResultsFolder& folder, const MarkOptions& options) {
  if (options.shard_count == 1) return;
  const std::optional<RunRecord> run = earlier_run(folder);
  if (!run || (run->shard_index == options.shard_index && run->shard_count == options.shard_count)) return;
  const std::string held = run->shard_count == 1 ? "a whole cohort's results"
                                                 : fmt::format("shard {}/{}", run->shard_index, run->shard_count);
  throw InputError(fmt::format("{}: this holds {}, which shard {}/{} would replace; give each shard its own --out",
                               folder.path().native(), held, options.shard_index, options.shard_count));
}

}  // namespace tickmark
