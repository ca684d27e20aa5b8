#include "languages/c/layout_table.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "languages/c_family/salvage.hpp"

namespace tickmark::c {
namespace {

using Form = CType::Form;

constexpr int kDeepestLayout = 200;
constexpr int kMostLayoutSteps = 100'000;

}  // namespace

std::string LayoutTable::size_of(const CType& own) {
  if (own.is(Form::pointer)) return "sizeof(void*)";
  return own.is(Form::array) && (own.is_variable || own.bound.empty()) ? "0" : fmt::format("sizeof({})", spell(own));
}

std::string LayoutTable::initialiser(std::string_view shape, const std::string& size, const std::string& name,
                                     const std::string& more) {
  return fmt::format("{{.shape = tickmark_{}, .size = {}, .name = {}, {}}}", shape, size, string_literal(name), more);
}

std::string LayoutTable::add(std::string_view shape, const std::string& size, const std::string& name,
                             const std::string& more) {
  rows_.push_back(initialiser(shape, size, name, more));
  return fmt::format("&{}[{}]", table_, rows_.size() - 1);
}

std::string LayoutTable::field_list(const std::vector<std::string>& fields) {
  if (fields.empty()) return "";
  return fmt::format(".fields = (const struct tickmark_field[]){{{}}}, .field_count = {}, ", join(fields, ", "),
                     fields.size());
}

std::string LayoutTable::text() const {
  return fmt::format("static const struct tickmark_type {}[{}] = {{\n{}}};\n", table_, rows_.size(),
                     join(rows_, ",\n"));
}

std::optional<Mismatch> LayoutTable::attempt(const std::function<void()>& step) {
  const std::size_t rows = rows_.size();
  const std::size_t callbacks = callbacks_.size();
  const std::size_t doubts = doubts_.size();
  const int depth = depth_;
  try {
    step();
    return std::nullopt;
  } catch (const Mismatch& mismatch) {
    rows_.resize(rows);
    callbacks_.resize(callbacks);
    doubts_.resize(doubts);
    std::erase_if(known_, [&](const auto& entry) { return entry.second >= rows; });
    depth_ = depth;
    return mismatch;
  }
}

std::string LayoutTable::once(const std::string& purpose, const CType& own,
                              const std::function<std::string()>& describe) {
  const auto [entry, is_new] = known_.try_emplace({purpose, &own}, rows_.size());
  const std::size_t position = entry->second;
  if (is_new) {
    rows_.emplace_back();
    std::string text = describe();
    rows_[position] = std::move(text);
  }
  return fmt::format("&{}[{}]", table_, position);
}

std::string LayoutTable::add_callback(const Type& type, const CType& function) {
  callbacks_.push_back({fmt::format("{}_find{}", table_, callbacks_.size()), &type, &function});
  return callbacks_.back().finder;
}

void LayoutTable::descend() {
  if (++depth_ > kDeepestLayout || ++steps_ > kMostLayoutSteps) throw Mismatch("its types are too complicated");
}

}  // namespace tickmark::c
