#include "batch/merge.hpp"

#include <memory>

#include "cli/commands.hpp"
#include "cli/marked_cohort.hpp"

namespace tickmark {
namespace {

struct MergeArguments {
  std::vector<std::string> shards;
  std::string out;
  bool prune = false;
};

Exit run(const MergeArguments& arguments) {
  return print_marked_cohort(
      merge_shards({arguments.shards.begin(), arguments.shards.end()}, arguments.out, arguments.prune), arguments.out);
}

}  // namespace

void declare_merge(Command& program) {
  const auto arguments = std::make_shared<MergeArguments>();
  Command command = program.subcommand("merge", "Join the shards that \"mark --shard\" made into one results folder",
                                       "tickmark merge shards/1 shards/2 shards/3 --out results");
  command.add("SHARD", arguments->shards, "Every shard's folder").required();
  command.add("--out", arguments->out, "The results folder; its adjustments are kept").required().shown_as("DIR");
  command.flag("--prune", arguments->prune, "Remove the results of students who are not in the shards' cohort");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
