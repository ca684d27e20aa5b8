#include "languages/c/binding.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "languages/c/detours.hpp"
#include "languages/c/frame.hpp"
#include "languages/c/glue.hpp"

namespace tickmark::c {
namespace {

std::string cell_type(const CType& type) {
  return type.is(CType::Form::pointer) || type.is(CType::Form::nothing) ? "void*" : spell(type);
}

std::string frame_declaration(const Holder& frame) {
  std::string members;
  for (std::size_t i = 0; i < frame.cells.size(); ++i)
    members += fmt::format("{} {}; ", cell_type(*frame.cells[i].type), frame.member(i));
  return fmt::format("{} {{ {}}};\n", frame.type, members);
}

/// The statements that note what the arguments hold. An object that may change comes first, since others may
/// share its memory.
std::string watching(const Instance& instance, const Holder& frame, const FrameRows& rows) {
  const Function& function = *instance.function;
  std::string text;
  for (const auto& [position, cell] : rows.cells) {
    const bool may_change =
        function.passing.in_place == position || (function.form == Function::Form::method && position == 0);
    if (may_change && !reaches(*instance.signature.parameters[position], Kind::abstract)) continue;
    text.insert(may_change ? 0 : text.size(),
                fmt::format("tickmark_watch(&tickmark_frame->{0}, sizeof tickmark_frame->{0}, {1});\n",
                            frame.member(cell), may_change ? "-1" : std::to_string(position)));
  }
  return text;
}

void doubt_objects(Layouts& layouts, const Instance& instance, const std::string& name, const Holder& frame) {
  const CType& returned = *frame.cells.back().type;
  const CType& first = *frame.cells[0].type;
  const bool gives_its_object =
      &returned == &first || (returned.is(CType::Form::pointer) && returned.target == first.target);
  if (instance.function->form == Function::Form::method && !instance.function->name.empty() &&
      is_unit(*instance.signature.result) && gives_its_object)
    layouts.doubt(
        fmt::format("The object that {} returns was ignored, and did not replace the one it was given.", name));
  if (watches_objects(instance))
    layouts.doubt(
        fmt::format("Any change to the memory of an object that {} is given was taken for a mutation.", name));
}

}  // namespace

Call bind_call(Layouts& layouts, const Instance& instance, const std::string& name, const CType& own,
               const std::string& frame) {
  using enum CType::Form;
  const CType& callee = own.points_to(function) ? *own.target : own;
  CType variable = own;
  if (own.is(array)) variable.form = pointer;
  const bool is_called = callee.is(function);
  if (!is_called && !instance.signature.parameters.empty()) throw Mismatch("it is not a function");
  Holder holder{"struct " + frame, is_called ? callee.cells : std::vector<Cell>()};
  holder.cells.push_back({"return", is_called ? callee.target : own.is(array) ? &variable : &own});
  const FrameRows rows = lay_out_frame(layouts, instance, holder, callee, false);
  doubt_objects(layouts, instance, name, holder);

  std::vector<std::string> passed;
  for (std::size_t i = 0; i < holder.cells.size(); ++i) passed.push_back("tickmark_frame->" + holder.member(i));
  const std::string returned = passed.back();
  passed.pop_back();
  std::string call = is_called ? fmt::format("({})({});\n", name, join(passed, ", ")) : name + ";\n";
  if (!holder.cells.back().type->is(nothing)) {
    call = fmt::format("__auto_type tickmark_value = {0}__builtin_memcpy(&{1}, &tickmark_value, sizeof {1});\n", call,
                       returned);
  }
  std::string statements = fmt::format("{}* tickmark_frame = tickmark_arguments({});\n", holder.type, rows.arguments);
  statements = instance.function->watches_arguments
                   ? fmt::format("tickmark_begin_watching();\n{}{}{}tickmark_end_watching();\n", statements,
                                 watching(instance, holder, rows), call)
                   : statements + call;
  return {frame_declaration(holder) + layouts.text(),
          fmt::format("{}tickmark_result({}, tickmark_frame);\n", statements, rows.result)};
}

std::string bind_stand_in(Layouts& layouts, const Instance& instance, const std::string& name, const CType& own,
                          std::size_t row) {
  using enum CType::Form;
  if (!own.is(function)) throw Mismatch("it is not a function");
  Holder holder{fmt::format("struct tickmark_callers_frame{}", row), own.cells};
  holder.cells.push_back({"return", own.target});
  const FrameRows rows = lay_out_frame(layouts, instance, holder, own, true);

  std::vector<std::string> parameters;
  std::vector<std::string> passed;
  for (std::size_t i = 0; i < own.cells.size(); ++i) {
    passed.push_back(holder.member(i));
    parameters.push_back(cell_type(*own.cells[i].type) + ' ' + passed.back());
  }
  const bool is_void = own.target->is(nothing);
  std::string returned = is_void ? "" : "tickmark_frame." + holder.member(own.cells.size());
  // What it returns beside the result says that all went well, or is the buffer, as with strcpy.
  if (rows.receiver && own.target->is(boolean)) returned = "1";
  if (rows.receiver && own.target->is(pointer)) returned = holder.member(*rows.receiver);
  return fmt::format(
      "{0}{1}{2} {3}({4}) {{\n"
      // A missing helper is this function under another name.
      "if (tickmark_uses_own) tickmark_uses_own = 0, tickmark_undefined();\n{5} tickmark_frame = {{{6}}};\n"
      "if (tickmark_stand_in({7}, {8}, {9}, &tickmark_frame)) return {10};\n"
      "tickmark_uses_own = 1;\nreturn ({11})({6});\n}}\n",
      frame_declaration(holder), layouts.text(), is_void ? "void" : cell_type(*own.target), stand_in_name(row),
      parameters.empty() ? "void" : join(parameters, ", "), holder.type, join(passed, ", "), row, rows.arguments,
      rows.result, returned, name);
}

}  // namespace tickmark::c
