#include "languages/c_family/other_files.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostOtherFiles = 12;

}  // namespace

Link link_solution(const BuildFolder& build_folder, const Language& language, const std::vector<std::string>& flags,
                   const std::vector<std::string>& inputs) {
  const std::string& extension = language.info().extensions[0];
  const std::string solution = language.solution_name(build_folder.exam);
  std::vector<std::string> notes;
  Link link = link_plugin(build_folder, inputs, extension, [&] {
    std::vector<std::string> objects;
    std::size_t tried = 0;
    for (const SourceFile& other : read_folder(build_folder.path)) {
      if (other.name == solution || !other.name.ends_with(extension) || ++tried > kMostOtherFiles) continue;
      const std::string object = "tickmark-other-" + std::to_string(tried) + ".o";
      const ToolRun run =
          build_folder.run(compiler_command(build_folder, flags, {"-c", "./" + other.name, "-o", object}));
      if (run.succeeded) objects.push_back(object);
      if (!run.succeeded) notes.push_back(other.name + " does not compile, so nothing in it could be used.");
      if (!run.stopped.empty()) break;
    }
    return objects;
  });
  link.notes = std::move(notes);
  return link;
}

}  // namespace tickmark
