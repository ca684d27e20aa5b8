// Any text is read as C or C++ within its bounds, and salvage keeps its lines wherever a compiler complains.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "languages/c/file_scope.hpp"
#include "languages/c_family/mutate.hpp"
#include "languages/c_family/salvage.hpp"
#include "languages/cpp/own_declarations.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tickmark;
  if (size < 2) return 0;
  const CSource source(std::string(reinterpret_cast<const char*>(data) + 2, size - 2));
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    const Span span = source.span_of(index);
    if (span.begin >= span.end || span.end > source.text.size()) std::abort();
    if (source.calls(index, "f") && !source.references(index).contains("f")) std::abort();
    for (const Mutation& mutation : mutations_of(source, index)) {
      if (mutation.offset >= mutation.end || mutation.end > source.text.size()) std::abort();
    }
  }
  if (source.mentions_outside_bodies("f") && !source.mentions("f")) std::abort();
  if (source.functions().size() + source.macros().size() > source.text.size()) std::abort();
  for (const cpp::OwnDeclaration& declaration : cpp::OwnDeclarations(source).all) {
    if (declaration.parts.size() > source.tokens.all.size()) std::abort();
  }
  c::FileScope scope;
  scope.read(source.text, source.tokens);
  if (const c::CType* type = scope.type_of("f")) c::describe(*type);

  // A student's text reaches the compiler's messages too.
  read_compiler_errors(source.text);
  Salvage salvage("a.cpp", source.text, {"f"}, data[0] % 2 == 0);
  const CompilerError error{{{"a.cpp", data[0] / 2 % 16, data[1] % 32, "error: expected ';'"}}, "error\n"};
  for (int steps = 0; steps < 3 && salvage.step({error}, steps > 0);) ++steps;
  if (std::ranges::count(salvage.text(), '\n') != std::ranges::count(source.text, '\n')) std::abort();
  return 0;
}
