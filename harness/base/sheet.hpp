// Comma-, semicolon- and tab-separated text, as spreadsheets and course systems save it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/decode.hpp"
#include "base/diagnostics.hpp"
#include "base/files.hpp"

namespace tickmark {

/// `text` in lower case, with each accented letter in one form, whether it was stored as one character or two.
std::string caseless(std::string_view text);
/// `text` in lower case, with only its letters and digits, and no accents: "Student-ID " gives "studentid".
std::string folded(std::string_view text);

/// A sheet that can be written back with nothing changed but the cells that were set. Rows and columns count from 0.
class Sheet {
 public:
  /// Compared once folded.
  using Headings = std::vector<std::string>;

  static constexpr std::size_t kMostBytes = 64 * kMiB;
  static constexpr std::size_t kMostCells = 2'000'000;

  /// Finds the encoding, the separator and the header, which is the row near the top that has most of `expected`.
  /// Throws InputError for a workbook, a quote that is never closed, or a sheet over the limits.
  static Sheet read(const fs::path& path, const Headings& expected);
  /// `file` is only for messages.
  static Sheet parse(std::string_view bytes, const std::string& file, const Headings& expected);

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] char separator() const { return separator_; }
  /// Nothing if no row has any of the expected headings.
  [[nodiscard]] std::optional<std::size_t> header() const { return header_; }
  /// If there is no header, makes it the first row that is not empty. Throws InputError if all are.
  void assume_header();
  /// The header's cells; none if there is no header.
  [[nodiscard]] std::vector<std::string> headings() const;
  /// The columns that have any of these headings, in the order of `wanted`.
  [[nodiscard]] std::vector<std::size_t> columns(const Headings& wanted) const;
  /// The first of them. Throws InputError if a second column has the same heading.
  [[nodiscard]] std::optional<std::size_t> column(const Headings& wanted) const;
  /// The rows below the header, or from the top if there is none, less empty rows and repeats of the header.
  [[nodiscard]] std::vector<std::size_t> data_rows() const;

  [[nodiscard]] std::size_t width(std::size_t row) const { return rows_[row].cells.size(); }
  /// UTF-8, without its quotes and the space round it. Empty beyond the end of the row.
  [[nodiscard]] std::string cell(std::size_t row, std::size_t column) const;
  [[nodiscard]] Location place(std::size_t row) const { return {file_, rows_[row].line}; }

  /// `text` is UTF-8; a character that the sheet's encoding lacks becomes "?". Formulas are the caller's to guard.
  void set(std::size_t row, std::size_t column, std::string_view text);
  /// The whole file, in the encoding that it came in.
  [[nodiscard]] std::string bytes() const;

 private:
  struct Row {
    /// As in the file, quotes included, but in UTF-8.
    std::vector<std::string> cells;
    std::string ending;
    int line = 0;
  };

  Sheet() = default;
  /// Gives the line of a quote that is never closed, or 0.
  int split_rows(std::string_view text, std::size_t most_rows);
  void choose_separator(std::string_view text, const Headings& expected);
  /// Gives the number of expected headings found.
  std::size_t find_header(const Headings& expected);
  [[nodiscard]] bool is_blank(std::size_t row) const;

  std::string file_;
  Encoding encoding_;
  /// Excel's "sep=;" line, if any.
  std::string preamble_;
  char separator_ = ',';
  std::vector<Row> rows_;
  std::optional<std::size_t> header_;
};

}  // namespace tickmark
