// What the name of a file or folder says about it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "intake/cohort.hpp"

namespace tickmark {

/// The last component of a path with forward slashes.
std::string_view base_name(std::string_view path);
/// All before the last component, with its final slash.
std::string_view folder_prefix(std::string_view path);

/// How many folders, from the top, two paths have in common.
std::size_t shared_folders(std::string_view a, std::string_view b);

/// What operating systems leave about, and nobody means to hand in: __MACOSX, .DS_Store, ._x, Thumbs.db.
bool is_litter(std::string_view name);
/// A hidden folder, or one that a build tool or package manager fills.
bool is_generated_folder(std::string_view name);
/// Whether a word of the name says that this is an old copy.
bool is_backup_name(std::string_view name);
/// Whether a word of the name says that this holds tests or the starter.
bool is_side_name(std::string_view name);

/// The name less its extension, if that is an archive's; otherwise empty.
std::string_view archive_stem(std::string_view name);

/// Whether it is the name of a file that the examiner hands out for the language of `file`.
bool is_given(std::string_view name, const WantedFile& file);
/// Whether it has that language's literate extension.
bool is_literate(std::string_view name, const WantedFile& file);
/// Whether a solution in the language of `file` may include or import a file of this name.
bool is_companion_name(std::string_view name, const WantedFile& file);

/// How a file's name compares with those that the exam wants.
struct NameMatch {
  /// Best first.
  enum class Likeness {
    exact,
    /// But for its case, its extension, a copy's number or a backup's suffix.
    near,
    /// The wanted name is among its words.
    related,
    unrelated,
  };

  /// Null unless the extension is one of a permitted language and the file is not one of those given.
  const WantedFile* file = nullptr;
  Likeness likeness = Likeness::unrelated;
  /// The name less its extension.
  std::string stem;
  bool backup = false;
  /// As in "Parser (1).hs".
  bool numbered = false;

  [[nodiscard]] bool is_named() const { return file != nullptr && likeness <= Likeness::near; }
  [[nodiscard]] bool is_plugin() const { return file != nullptr && file->language == "plugin"; }
};

/// The result points into `wanted`.
NameMatch match_name(std::string_view name, const std::vector<WantedFile>& wanted);

/// Each WantedFile::exam_file once, in order.
std::vector<std::string> exam_files_of(const std::vector<WantedFile>& wanted);

/// Which of an exam's several files a path in the work is named for, by a whole word of its own name, or else by a
/// folder. "" if it is named for none or for two, or is a test of one.
std::string exam_file_named_by(std::string_view path, const std::vector<std::string>& exam_files);

/// "lists.cpp or Lists.hs", or "stack.c or stack.py, and keypad.c or keypad.py".
std::string wanted_names_text(const std::vector<WantedFile>& wanted);

}  // namespace tickmark
