#include "spec/read_case.hpp"

#include "base/text.hpp"

namespace tickmark {

ListedCase read_case(std::string_view text, const std::vector<Callable>& callables) {
  TokenStream tokens(text);
  ListedCase listed{.call = read_call(tokens, callables)};
  listed.text = replace_all(trim(text.substr(0, tokens.offset(tokens.peek()))), "\n", " ");
  if (tokens.at_end()) return listed;
  if (!tokens.accept("==")) tokens.fail_expected("\"==\" or the end of the case");
  if (tokens.accept("error")) {
    listed.expects = ListedCase::Expects::error;
  } else {
    listed.expects = ListedCase::Expects::value;
    listed.value = read_expression(*callables[listed.call.function].signature.result, tokens, callables);
  }
  tokens.expect_end();
  return listed;
}

}  // namespace tickmark
