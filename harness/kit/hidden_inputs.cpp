#include "kit/hidden_inputs.hpp"

#include "value/show.hpp"

namespace tickmark {
namespace {

std::string literal_call(const KeyCase& key_case) {
  return show_call(key_case.function->name, key_case.function->signature, key_case.arguments);
}

}  // namespace

std::string literal_case(const KeyCase& key_case) {
  return literal_call(key_case) +
         " == " + (key_case.expected ? show(*key_case.function->signature.result, *key_case.expected) : "error");
}

HiddenInputs::HiddenInputs(const ExamContext& context, const AnswerKey& key) {
  for (const KeyQuestion& question : key.questions) {
    for (const auto& [group, cases] : question.groups) {
      for (std::size_t i = 0; group->hidden && i < cases.size(); ++i) {
        const KeyCase& key_case = cases[i];
        calls_.emplace(key_case.function, key_case.arguments);
        const std::string literal = literal_call(key_case);
        add_text(literal);
        add_strings_in(literal);
        add_strings_in(key_case.derivation ? yield(context.exam.grammar, *key_case.derivation) : group->cases[i].text);
      }
    }
  }
  for (auto text = texts_.begin(); text != texts_.end();) {
    const auto next = std::next(text);
    if (next != texts_.end() && next->starts_with(*text)) {
      texts_.erase(next);
    } else {
      text = next;
    }
  }
}

void HiddenInputs::add_text(std::string text) {
  if (text.size() >= kShortest) texts_.insert(std::move(text));
}

void HiddenInputs::add_strings_in(std::string_view notation) {
  for (TokenStream tokens(notation); !tokens.at_end();) {
    const Token& token = tokens.take();
    if (token.kind != TokenKind::string) continue;
    const std::string shown = show_string(tokens.unquote(token));
    add_text(shown.substr(1, shown.size() - 2));
  }
}

bool HiddenInputs::appear_in(std::string_view text) const {
  for (; text.size() >= kShortest; text.remove_prefix(1)) {
    const auto after = texts_.upper_bound(text);
    if (after != texts_.begin() && text.starts_with(*std::prev(after))) return true;
  }
  return false;
}

bool HiddenInputs::given_away_by(const KeyCase& key_case) const {
  return calls_.contains({key_case.function, key_case.arguments}) || appear_in(key_case.call) ||
         appear_in(literal_case(key_case));
}

}  // namespace tickmark
