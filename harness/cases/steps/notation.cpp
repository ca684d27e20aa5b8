#include "cases/steps/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "cases/call/exceptions.hpp"
#include "value/encoder.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostWrittenSteps = 2000;

struct StepTerms {
  const Term* call = nullptr;
  const Term* value = nullptr;
  WrittenStep step;
};

StepTerms read_step_terms(std::string_view text, TokenStream& tokens, TypeTable* types, Terms& terms) {
  if (!tokens.at_atom()) tokens.fail_expected("a step");
  const std::size_t start =
      tokens.offset(tokens.peek()) - tokens.peek().qualifier.size() - (tokens.peek().qualifier.empty() ? 0 : 1);
  StepTerms read{&read_term(tokens, types, terms)};
  read.step.is_pattern = tokens.accept("=");
  if (read.step.is_pattern) read.value = std::exchange(read.call, &read_term(tokens, types, terms));
  read.step.text = replace_all(trim(text.substr(start, tokens.offset(tokens.peek()) - start)), "\n", " ");
  if (!tokens.accept("==")) return read;
  read.step.must_fail = tokens.accept("error");
  if (read.step.must_fail) {
    read.step.exceptions = read_exceptions(tokens);
    if (tokens.accept(";") && !tokens.at_end())
      tokens.fail(tokens.peek(), "a step that must fail ends its case", "move what follows it to another case");
  } else if (read.step.is_pattern) {
    tokens.fail(tokens.peek(), R"(a step cannot have both "=" and "==")", "name the result, or state it");
  } else {
    read.value = &read_term(tokens, types, terms);
  }
  return read;
}

std::vector<StepTerms> read_all_terms(std::string_view text, TokenStream& tokens, TypeTable* types, Terms& terms) {
  std::vector<StepTerms> steps;
  do {
    if (steps.size() == kMostWrittenSteps)
      tokens.fail(tokens.peek(), fmt::format("a case may have at most {} steps", kMostWrittenSteps), "split it");
    steps.push_back(read_step_terms(text, tokens, types, terms));
  } while (tokens.accept(";") && !tokens.at_end());
  if (!tokens.at_end()) tokens.fail_expected(R"("==", ";" or the end of the case)");
  return steps;
}

void infer(const std::vector<StepTerms>& steps, Inference& inference) {
  for (const auto& [call, value, step] : steps) {
    const Inference::Guess result = inference.unknown();
    inference.expect(*call, result);
    for (std::vector<const Term*> parts(step.is_pattern ? 1 : 0, value); !parts.empty();) {
      const Term* part = parts.back();
      parts.pop_back();
      parts.insert(parts.end(), part->parts.begin(), part->parts.end());
      if (part->token->kind == TokenKind::lower_name && part->parts.empty() && part->token->text != "_")
        inference.name_result(part->token->text);
    }
    if (value != nullptr) inference.expect(*value, result);
  }
}

void check_parts(const WrittenStep& step, const TokenStream& tokens, const Token& at) {
  for (const Call& part : step.value->inner_calls) {
    if (step.is_pattern && part.result_name.empty())
      tokens.fail(at, R"(there can be no call before "=")", R"(write "==" to compare two things)");
    if (!step.is_pattern && part.result_name != "_" && reaches(*part.signature.result, Kind::abstract))
      tokens.fail(at, "objects cannot be compared", "write _ for this one, or compare what a function tells of each");
  }
}

}  // namespace

std::vector<WrittenStep> read_steps(std::string_view text, Vocabulary vocabulary, std::string_view hints) {
  TokenStream tokens(text);
  TokenStream hint_tokens(hints);
  Terms terms;
  std::vector<StepTerms> read = read_all_terms(text, tokens, vocabulary.types, terms);
  Inference inference(vocabulary);
  infer(read, inference);
  if (hint_tokens.accept(";")) infer(read_all_terms(hints, hint_tokens, vocabulary.types, terms), inference);

  std::vector<WrittenStep> steps;
  steps.reserve(read.size());
  for (auto& [call, value, step] : read) {
    step.call = Encoder(tokens, vocabulary, inference).call(*call);
    if (value != nullptr) {
      step.value = Encoder(tokens, vocabulary, inference).pattern(*value, *step.call.signature.result, step.is_pattern);
      check_parts(step, tokens, *value->token);
      for (const Call& part : step.value->inner_calls) {
        if (step.is_pattern && part.result_name != "_") vocabulary.results[part.result_name] = part.signature.result;
      }
    }
    if (step.must_fail) step.value.reset();
    steps.push_back(std::move(step));
  }
  return steps;
}

bool involves_steps(std::string_view text, const Interface& interface) {
  try {
    for (TokenStream tokens(text); !tokens.at_end();) {
      const Token& token = tokens.take();
      const Function* function = interface.find_function(token.text);
      if (token.text == ";" || interface.type_table->abstract_type(token.qualifier) != nullptr ||
          (function != nullptr && reaches(function->signature, Kind::abstract)))
        return true;
      const bool is_method =
          token.text == "." && std::ranges::count(interface.functions, Function::Form::method, &Function::form) > 0;
      if (is_method && function == nullptr) return true;
    }
  } catch (const SyntaxError&) {
    // Any kind of case reports this.
    return false;
  }
  return false;
}

}  // namespace tickmark
