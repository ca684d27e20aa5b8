#include "kit/hidden_inputs.hpp"

namespace tickmark {

HiddenInputs::HiddenInputs(const AnswerKey& key) {
  for (const KeyQuestion& question : key.questions) {
    for (const KeyGroup& group : question.groups) {
      for (std::size_t i = 0; group.spec->hidden && i < group.cases.size(); ++i) add(*group.cases[i]);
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

void HiddenInputs::add(const Case& hidden) {
  requests_.insert(hidden.request());
  for (std::string& text : hidden.input_texts()) {
    if (text.size() >= kShortest) texts_.insert(std::move(text));
  }
}

bool HiddenInputs::appear_in(std::string_view text) const {
  for (; text.size() >= kShortest; text.remove_prefix(1)) {
    const auto after = texts_.upper_bound(text);
    if (after != texts_.begin() && text.starts_with(*std::prev(after))) return true;
  }
  return false;
}

bool HiddenInputs::given_away_by(const Case& visible) const {
  return requests_.contains(visible.request()) || appear_in(visible.text()) || appear_in(visible.literal());
}

}  // namespace tickmark
