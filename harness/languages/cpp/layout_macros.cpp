#include "languages/cpp/layout_macros.hpp"

#include "base/text.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark::cpp {

std::string without_layout_macros(const std::string& source) {
  constexpr std::string_view kDefine = "define";
  if (!contains(source, "_GLIBCXX_")) return source;
  std::string text = source;
  for (const Span directive : CodeTokens(source).directives) {
    const std::string_view words = trim(std::string_view(source).substr(directive.begin + 1));
    if (word_at(words, 0) != kDefine) continue;
    if (has_word("_GLIBCXX_DEBUG _GLIBCXX_PARALLEL _GLIBCXX_USE_CXX11_ABI",
                 word_at(trim(words.substr(kDefine.size())), 0)))
      blank_span(text, directive);
  }
  return text;
}

}  // namespace tickmark::cpp
