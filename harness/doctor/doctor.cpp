#include "doctor/doctor.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "doctor/causes.hpp"
#include "languages/plugin_builder.hpp"
#include "languages/registry.hpp"
#include "value/type_table.hpp"

namespace tickmark {
namespace {

/// The least that a language can be asked to build.
Interface one_function() {
  Interface interface { .title = "Trial", .file = "trial", .type_table = std::make_shared<TypeTable>() };
  interface.functions.push_back({"same", interface.type_table->read_signature("Int -> Int")});
  return interface;
}

std::string row(std::string_view name, bool works, std::string_view remark, std::string_view advice = "") {
  const std::string margin(24, ' ');
  const std::string lines = indent(printable(abbreviate(remark, 600)), margin);
  std::string text = fmt::format("  {:<17}{:<5}{}\n", name, works ? "yes" : "no", trim(lines));
  if (!works && !advice.empty()) text += fmt::format("{}fix: {}\n", margin, printable_line(advice));
  return text;
}

std::string describe_layers(const Layers& layers) {
  const auto layer = [](std::string_view name, const Layer& found, std::string_view purpose, const Explanation& why) {
    if (found.available) return row(name, true, purpose);
    return row(name, false, why.cause.empty() ? found.problem : fmt::format("{} ({})", why.cause, found.problem),
               why.remedy);
  };
  return layer("seccomp", layers.seccomp, "system calls are limited to a list",
               {"", "use a kernel with CONFIG_SECCOMP_FILTER, outside any sandbox that forbids filters"}) +
         layer("landlock", layers.landlock, "only the toolchain and a solution's own files can be opened",
               explain_no_landlock("/")) +
         layer("namespaces", layers.namespaces, "other files, processes and the network are out of sight",
               explain_no_namespaces("/", fs::read_symlink("/proc/self/exe"))) +
         layer("unprivileged", layers.unprivileged, "solutions do not run as root",
               {"", "run tickmark as an ordinary user"}) +
         layer("fixed-addresses", layers.fixed_addresses, "undefined behaviour repeats from run to run",
               explain_no_fixed_addresses("/"));
}

std::string describe_language(const Builder& builder, const LanguageInfo& language) {
  try {
    builder.check_toolchain(language.id);
    return row(language.id, true, builder.toolchain_version(language.id));
  } catch (const HarnessError& error) {
    // Where the cause is known, the message has its remedy already.
    const bool is_unexplained = contains(error.what(), "No such file") && !contains(error.what(), "apt-get");
    return row(language.id, false, error.what(), is_unexplained ? "apt-get install " + language.packages : "");
  }
}

}  // namespace

std::string examine_host() {
  const Machine machine;
  const Interface interface = one_function();
  const Limits limits;
  const PluginBuilder builder(machine, interface, limits, available_cores());
  const std::vector<const Language*>& languages = all_languages();
  std::vector<std::string> rows(languages.size());
  for_each_in_parallel(rows.size(), available_cores(),
                       [&](std::size_t i) { rows[i] = describe_language(builder, languages[i]->info()); });
  const Layers& layers = machine.sandbox.layers();
  return fmt::format("tickmark {}\n\nConfinement\n{}\nLanguages (you need only those that you mark)\n{}\n{}\n",
                     harness_version(), describe_layers(layers), join(rows, ""),
                     layers.confine()
                         ? "Students' code is confined on this machine."
                         : "Students' code cannot be confined here, so \"mark\" refuses without --unconfined.\n"
                           "It needs seccomp, and either Landlock or namespaces.");
}

}  // namespace tickmark
