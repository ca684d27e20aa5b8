// The kinds of case. Each has a folder here, and a line in kinds.cpp.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "cases/case_set.hpp"
#include "generate/draw.hpp"
#include "generate/grammar_reader.hpp"
#include "value/compare.hpp"
#include "yaml/fields.hpp"

namespace tickmark {

/// The files that a spec's cases name. Each function reports its fault, and then gives nothing.
class CaseFiles {
 public:
  virtual ~CaseFiles() = default;

  virtual std::optional<SourceFile> read(const Field& path) = 0;
  /// The files straight under a folder that have one of `extensions`, which are in small letters with spaces between.
  virtual std::optional<SourceFiles> read_folder(const Field& path, std::string_view extensions) = 0;
};

/// What reading one spec's cases takes. All of it outlives the readers.
struct CaseReading {
  const Field& spec;
  const Interface& interface;
  GrammarReader& grammar;
  bool has_reference;
  /// Functions whose own fault has been reported, so that their cases are passed over in silence.
  const std::set<std::string, std::less<>>& faulty_functions;
  /// As the spec states it for all its groups.
  Comparison comparison;
  CaseFiles& files;

  /// Whether a fault in this notation has probably been reported already.
  [[nodiscard]] bool names_faulty_function(std::string_view text) const;
};

/// The "count" and "size" of a generator, which need not be a map. The rule is left for the caller.
Generation read_generation(const Field& generator, std::int64_t largest_size);

/// Thrown to stop a student's own cases, which have cost enough.
struct BudgetSpent {
  std::string cause;
};

/// A case that a student wrote. It gets every answer from their own solution, through the function that it is given.
using OwnCase = std::function<CaseDetail(const std::function<Outcome(const Request&)>&)>;

/// Stateless. Its readers report each fault through the field that has it, and go on.
class CaseKind {
 public:
  using GroupReader = std::function<std::shared_ptr<const CaseSet>(const Field& group)>;

  virtual ~CaseKind() = default;

  /// The keys of a group that hold its cases, and those that say how they are judged.
  [[nodiscard]] virtual std::vector<std::string> case_keys() const = 0;
  [[nodiscard]] virtual std::vector<std::string> judging_keys() const = 0;

  /// Whether a group of a spec, or an item of a student's own cases, is of this kind.
  [[nodiscard]] virtual bool claims_group(const Field& group, const Interface& interface) const = 0;
  [[nodiscard]] virtual bool claims_own_case(const Field& item, const Interface& interface) const = 0;

  [[nodiscard]] virtual GroupReader reader(const CaseReading& reading) const = 0;
  /// It is judged as the first of the `visible` sets that examines the same thing. Empty if the item is faulty.
  [[nodiscard]] virtual OwnCase read_own_case(const Field& item, const Interface& interface,
                                              std::span<const CaseSet* const> visible) const = 0;
};

const std::vector<const CaseKind*>& case_kinds();

/// Whether the spec's "questions" run programs, or do nothing, and call no function.
bool calls_no_function(const Field& questions);

/// The first kind that claims it. The last kind claims everything.
const CaseKind& kind_of_group(const Field& group, const Interface& interface);
const CaseKind& kind_of_own_case(const Field& item, const Interface& interface);

}  // namespace tickmark
