// Any text is read as a Haskell module within its bounds, and parts can be set aside wherever GHC complains.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "languages/haskell/draft.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tickmark::haskell;
  if (size < 2) return 0;
  const std::string source(reinterpret_cast<const char*>(data) + 2, size - 2);
  const Outline outline(source);
  if (std::ranges::count(outline.blocks, Block::Kind::header, &Block::kind) != 1) std::abort();
  for (const Block& block : outline.blocks) {
    if (block.begin > block.end || block.end > source.size()) std::abort();
  }

  // A student's text reaches the compiler's messages too.
  read_complaints(source);
  Draft draft({"A.hs", source});
  draft.open_as("A");
  const Complaint complaint{.file = "A.hs", .line = data[0] % 16, .column = data[1] % 32};
  for (int steps = 0; steps < 3 && !draft.culprit(complaint).empty() && draft.set_aside(complaint);) ++steps;
  if (draft.text().empty()) std::abort();
  return 0;
}
