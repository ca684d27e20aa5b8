#include "languages/built_plugin.hpp"

#include "base/text.hpp"
#include "languages/program.hpp"
#include "sandbox/grants.hpp"
#include "sandbox/tool.hpp"

namespace tickmark {
namespace {

class BuiltPlugin : public Runnable {
 public:
  BuiltPlugin(const Machine& machine, Plugin plugin, std::string file)
      : machine_(machine), plugin_(std::move(plugin)), file_(std::move(file)) {
    plugin_.file = file_;
  }

  [[nodiscard]] std::unique_ptr<Session> start(const Limits& limits) const override {
    return std::make_unique<ForkingSession>(machine_.runners, plugin_, limits);
  }

  // The sanitizers would start this tool themselves, but a plugin may start nothing.
  [[nodiscard]] int line_at(const std::vector<std::string>& addresses) const override {
    const fs::path tool = find_program("addr2line");
    if (tool.empty() || addresses.empty()) return 0;
    Job job{.command = {tool, "--basenames", "-e", plugin_.runs_programs ? kProgramLibrary : "plugin.so"},
            .folder = plugin_.folder->path(),
            .readable = installation_paths(tool)};
    job.command.insert(job.command.end(), addresses.begin(), addresses.end());
    const Limits usual;
    const ToolRun places = run_tool(machine_.sandbox, job, usual.compile_ms, usual.compile_memory_bytes);
    for (const std::string_view line : split_lines(places.output)) {
      if (!line.starts_with(file_ + ':')) continue;
      if (const auto number = parse_integer(split(line.substr(file_.size() + 1), ' ')[0]))
        return static_cast<int>(*number);
    }
    return 0;
  }

 private:
  const Machine& machine_;
  Plugin plugin_;
  std::string file_;
};

}  // namespace

std::shared_ptr<const Runnable> runnable_plugin(const Machine& machine, Plugin plugin, std::string file) {
  return std::make_shared<BuiltPlugin>(machine, std::move(plugin), std::move(file));
}

}  // namespace tickmark
