// Finds the part of a C or C++ file that is at fault, which is often not where the compiler complains.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "languages/c_family/messages.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark {

struct Fault {
  /// If it lies in a preprocessor line. Nothing else then applies.
  std::optional<Span> directive;
  std::size_t definition = 0;
  /// It is a declaration that seems whole, but for its ";".
  bool lacks_semicolon = false;
  /// It lies in a function's header.
  bool is_in_header = false;
  /// It clashes with another definition of its name, which stays.
  bool is_duplicate = false;
  /// It lies in a body and has not confused the compiler, so the next error is no echo of it.
  bool is_contained = false;
};

/// `source` is the text of `file`. The definitions in `settled` have already been dealt with.
std::optional<Fault> find_fault(const CSource& source, const std::string& file, const CompilerError& error,
                                const std::set<std::size_t>& settled);

/// Where in `source` the compiler complains.
std::optional<std::size_t> error_offset(const CSource& source, const std::string& file, const CompilerError& error);

/// An error for the definition that lacks its ";" or a brace when the compiler comes to `line`, if there is one.
std::optional<CompilerError> unfinished_before(const CSource& source, const std::string& file, int line);

/// Whether the compiler says that a macro or template was used here.
bool is_use(const SourcePlace& place);
/// Whether it says that this is the first of two declarations that clash.
bool is_earlier_declaration(const SourcePlace& place);

/// Whether a definition starts with what may be a macro, and so need not look like a declaration or end with ";".
bool may_be_macro(const CSource& source, std::size_t definition);

}  // namespace tickmark
