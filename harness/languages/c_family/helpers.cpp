#include "languages/c_family/helpers.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"
#include "languages/c_family/source.hpp"
#include "languages/own_files.hpp"

namespace tickmark {
namespace {

using Standing = Helper::Standing;

std::string lower_stem(std::string_view name) { return to_lower(fs::path(name).stem().native()); }

std::ptrdiff_t count_shared(const std::set<std::string>& a, const std::set<std::string>& b) {
  return std::ranges::count_if(a, [&](const std::string& name) { return name != "main" && b.contains(name); });
}

Standing standing_of(const Helper& helper, const SolutionFacts& solution) {
  if (is_chosen(solution.choice, helper.name)) return Standing::chosen;
  const std::string stem = lower_stem(helper.name);
  const std::string_view folders = folder_prefix(helper.name);
  const bool has_header = solution.included.contains(stem) && stem != lower_stem(solution.file);
  // In deep_copy.c, which has its own header or defines copy_tree, the word says what the file is about.
  const bool is_topic = has_header || std::ranges::any_of(helper.functions, is_backup_name);
  const bool is_backup =
      is_backup_name(folders) || (is_backup_name(fs::path(helper.name).stem().native()) && !is_topic);
  const std::vector<WantedFile> wanted{{.name = solution.file, .extensions = {fs::path(helper.name).extension()}}};
  const NameMatch match = match_name(base_name(helper.name), wanted);
  const std::ptrdiff_t repeated = count_shared(helper.functions, solution.examined);
  const bool is_named_alike = contains(stem, lower_stem(solution.file));
  if (!has_header && (repeated > 1 || (repeated == 1 && (is_backup || is_named_alike)) ||
                      (match.is_named() && (match.numbered || is_backup))))
    return Standing::never;
  if (is_backup) return Standing::backup;
  const bool stands_alone = helper.functions.contains("main") || is_side_name(stem) || repeated > 0;
  if (is_side_name(folders) || (stands_alone && !has_header)) return Standing::side;
  return helper.name.starts_with("../") && !has_header ? Standing::far : Standing::current;
}

/// Whether `other` shows that `helper` is an old or spare version of it.
bool supersedes(const Helper& other, const Helper& helper) {
  if (other.standing == Standing::never || other.standing >= helper.standing) return false;
  const bool same_name = lower_stem(other.name) == lower_stem(helper.name);
  if (helper.standing == Standing::backup) {
    return same_name || count_shared(helper.functions, other.functions) > 0 ||
           (lower_stem(helper.name).starts_with(lower_stem(other.name)) && other.standing <= Standing::current);
  }
  return same_name && helper.standing == Standing::side;
}

}  // namespace

std::vector<Helper> rank_helpers(const SourceFiles& sources, const SolutionFacts& solution) {
  std::vector<Helper> all;
  for (const SourceFile& source : sources) {
    const CSource code(source.content);
    const std::vector<std::string> functions = code.functions();
    all.push_back({source.name, name_of_placed(source.name), source.content, {functions.begin(), functions.end()}});
    all.back().globals = all.back().functions;
    for (std::size_t i = 0; i < code.definitions.size(); ++i) {
      const Definition& definition = code.definitions[i];
      if (!definition.header && !definition.parent && code.tokens.text(definition.first) != "extern")
        all.back().globals.insert(code.name_of(i));
    }
    all.back().globals.erase("");
    all.back().standing = standing_of(all.back(), solution);
  }
  std::vector<Helper> kept;
  for (Helper helper : all) {
    const auto is_nearer_namesake = [&](const Helper& other) {
      return other.standing == Standing::current && !other.name.starts_with("../") &&
             lower_stem(other.name) == lower_stem(helper.name);
    };
    if (helper.standing == Standing::current && helper.name.starts_with("../") &&
        std::ranges::any_of(all, is_nearer_namesake))
      helper.standing = Standing::far;
    if (helper.standing != Standing::never &&
        std::ranges::none_of(all, [&](const Helper& other) { return supersedes(other, helper); }))
      kept.push_back(std::move(helper));
  }
  std::ranges::stable_sort(kept, {}, &Helper::standing);
  return kept;
}

const Helper* helper_for(const std::string& name, const std::vector<const Helper*>& helpers,
                         const SolutionFacts& solution, const std::function<bool(const Helper&)>& defines) {
  std::vector<const Helper*> best;
  for (const Helper* helper : helpers) {
    if (!best.empty() && (helper->standing > best[0]->standing || same_text(helper->text, best[0]->text))) continue;
    if (defines(*helper)) best.push_back(helper);
  }
  if (best.empty()) return nullptr;
  const bool is_backup = best[0]->standing == Standing::backup;
  if (is_backup && solution.choice) return nullptr;
  if (!is_backup && (best.size() == 1 || best[0]->standing == Standing::chosen)) return best[0];
  std::vector<std::string> names;
  names.reserve(best.size());
  for (const Helper* helper : best) names.push_back(helper->name);
  throw UnclearFiles(names, "supply " + name);
}

}  // namespace tickmark
