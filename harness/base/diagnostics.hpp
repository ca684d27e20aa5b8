// Faults in a user's file, each with its place, cause and fix.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/errors.hpp"

namespace tickmark {

/// Lines and columns count from 1; 0 means unknown.
struct Location {
  std::string file;
  int line = 0;
  int column = 0;

  /// "file:line:column"
  [[nodiscard]] std::string text() const;
};

/// An InputError whose message is whole lines that already begin with their places.
class LocatedError : public InputError {
 public:
  using InputError::InputError;
};

/// Gathers faults, so that one run reports them all.
class Diagnostics {
 public:
  void error(const Location& place, std::string cause, std::string fix = "");
  [[nodiscard]] std::size_t count() const { return faults_.size(); }

  /// Every fault in the order of the file, up to a stated number of them.
  [[nodiscard]] std::string text() const;
  /// Throws LocatedError if there is any fault.
  void throw_if_any() const;

 private:
  struct Fault {
    Location place;
    std::string cause;
    std::string fix;
  };
  std::vector<Fault> faults_;
};

/// The candidate that `word` is most likely a slip for, or "" if none is close.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// A fix for an unknown `word`: the nearest candidate, or else the list of them.
std::string suggest(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace tickmark
