// Hides the names, ids and email addresses that the results know, wherever they stand in text.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "results/student.hpp"

namespace tickmark {

/// Its work depends on the length of the text, and not on the size of the class.
class Anonymiser {
 public:
  /// One that knows nobody hides nothing.
  Anonymiser() = default;
  explicit Anonymiser(const std::vector<Student>& students);

  /// For words meant for people. Hides anyone's id, address or whole name; any part of the name of `author`, who may be
  /// null; and a part of anyone else's if it starts with a capital, since many names are ordinary words too.
  [[nodiscard]] std::string in_prose(std::string_view text, const Student* author) const;
  /// For code, where it hides only what names the author.
  [[nodiscard]] std::string in_code(std::string_view text, const Student& author) const;

 private:
  /// In lower case, with only their letters and digits.
  struct Terms {
    void add(const Student& student);

    std::unordered_set<std::string> wholes;
    std::unordered_set<std::string> parts;
  };

  [[nodiscard]] std::string hide(std::string_view text, const Student* author, const Terms& others) const;

  Terms everyone_;
  bool is_active_ = false;
};

}  // namespace tickmark
