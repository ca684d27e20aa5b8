#include "base/sheet.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <tuple>

#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kRowsSampled = 200;
constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

/// The position of the quote that closes the one at `open`, or npos.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t quote = text.find('"', open + 1);
  while (quote != std::string_view::npos && text.substr(quote + 1).starts_with('"')) quote = text.find('"', quote + 2);
  return quote;
}

/// The length of the cell that starts `text`, or npos if its quote is never closed.
std::size_t cell_length(std::string_view text, char separator) {
  std::size_t from = std::min(text.find_first_not_of(' '), text.size());
  if (text.substr(from).starts_with('"')) from = closing_quote(text, from);
  if (from == std::string_view::npos) return from;
  const char ends[] = {separator, '\r', '\n'};
  return std::min(text.find_first_of(std::string_view(ends, std::size(ends)), from), text.size());
}

std::string unquoted(std::string_view raw) {
  raw = trim(raw);
  // ="007" is how exports stop a spreadsheet from dropping leading zeros.
  if (raw.starts_with("=\"") && closing_quote(raw, 1) == raw.size() - 1) raw.remove_prefix(1);
  const std::size_t close = raw.starts_with('"') ? closing_quote(raw, 0) : std::string_view::npos;
  if (close == std::string_view::npos) return std::string(raw);
  return replace_all(raw.substr(1, close - 1), "\"\"", "\"").append(raw.substr(close + 1));
}

std::string unicode_mapped(std::string_view text, int options) {
  const std::string valid = repair_utf8(text);
  utf8proc_uint8_t* mapped = nullptr;
  const auto length = ::utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(valid.data()), std::ssize(valid),
                                     &mapped, static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  return length < 0 ? to_lower(valid) : std::string(mapped, mapped + length);
}

}  // namespace

std::string caseless(std::string_view text) { return unicode_mapped(text, UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD); }

std::string folded(std::string_view text) {
  std::string plain = unicode_mapped(
      text, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK | UTF8PROC_IGNORE);
  plain = replace_all(plain, "’", "");
  std::erase_if(plain, [](char c) { return static_cast<unsigned char>(c) < 0x80 && !is_alphanumeric(c); });
  return plain;
}

Sheet Sheet::read(const fs::path& path, const Headings& expected) {
  return parse(read_input_file(path, kMostBytes), path.native(), expected);
}

Sheet Sheet::parse(std::string_view bytes, const std::string& file, const Headings& expected) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(file + ": this is a workbook or an archive, not text; save the sheet as CSV");
  }
  Sheet sheet;
  sheet.file_ = file;
  const DecodedText decoded = decode_text(bytes);
  sheet.encoding_ = decoded.encoding;
  std::string_view text = decoded.text;
  if (text.size() > 5 && to_lower(text.substr(0, 4)) == "sep=" && (text[5] == '\r' || text[5] == '\n')) {
    sheet.separator_ = text[4];
    sheet.preamble_ = text.substr(0, text.substr(5).starts_with("\r\n") ? 7 : 6);
    text.remove_prefix(sheet.preamble_.size());
  } else {
    sheet.choose_separator(text, expected);
  }
  if (const int line = sheet.split_rows(text, std::string_view::npos)) {
    throw InputError(fmt::format("{}:{}: a cell opens a quote that is never closed", file, line));
  }
  sheet.find_header(expected);
  return sheet;
}

int Sheet::split_rows(std::string_view text, std::size_t most_rows) {
  rows_.clear();
  std::size_t cells = 0;
  int line = preamble_.empty() ? 1 : 2;
  while (!text.empty() && rows_.size() < most_rows) {
    Row& row = rows_.emplace_back(Row{.line = line});
    for (bool more = true; more; text.remove_prefix(more ? 1 : 0)) {
      const std::size_t length = cell_length(text, separator_);
      if (length == std::string_view::npos) return line;
      if (++cells > kMostCells) throw InputError(fmt::format("{}: more than the limit of {} cells", file_, kMostCells));
      line += static_cast<int>(std::ranges::count(row.cells.emplace_back(text.substr(0, length)), '\n'));
      text.remove_prefix(length);
      more = text.starts_with(separator_);
    }
    row.ending = text.substr(0, text.starts_with("\r\n") ? 2 : 1);
    text.remove_prefix(row.ending.size());
    ++line;
  }
  return 0;
}

void Sheet::choose_separator(std::string_view text, const Headings& expected) {
  std::tuple<std::size_t, std::size_t, std::size_t> best_fit;
  char best = ',';
  // Commas are last because they are the likeliest to be part of a cell.
  for (const char candidate : {'\t', ';', ','}) {
    separator_ = candidate;
    split_rows(text, kRowsSampled);
    const std::size_t headings_found = find_header(expected);
    const std::size_t header_cuts = header_ ? width(*header_) - 1 : 0;
    const auto rows_cut = std::ranges::count_if(rows_, [](const Row& row) { return row.cells.size() > 1; });
    const decltype(best_fit) fit(headings_found, header_cuts, rows_cut);
    if (fit > best_fit || (fit == best_fit && rows_cut == 0)) std::tie(best_fit, best) = std::tie(fit, candidate);
  }
  separator_ = best;
}

std::size_t Sheet::find_header(const Headings& expected) {
  std::optional<std::size_t> best;
  std::size_t most = 0;
  for (std::size_t row = 0; row < std::min(rows_.size(), kRowsSampled); ++row) {
    header_ = row;
    const std::size_t found = columns(expected).size();
    if (found > most) std::tie(most, best) = std::tie(found, row);
  }
  header_ = best;
  return most;
}

void Sheet::assume_header() {
  if (header_) return;
  const std::vector<std::size_t> rows = data_rows();
  if (rows.empty()) throw InputError(file_ + ": this sheet is empty");
  header_ = rows[0];
}

std::vector<std::string> Sheet::headings() const {
  std::vector<std::string> texts;
  for (std::size_t column = 0; header_ && column < width(*header_); ++column) texts.push_back(cell(*header_, column));
  return texts;
}

std::vector<std::size_t> Sheet::columns(const Headings& wanted) const {
  std::vector<std::string> keys = headings();
  std::ranges::transform(keys, keys.begin(), folded);
  std::vector<std::size_t> found;
  for (const std::string& heading : wanted) {
    const std::string key = folded(heading);
    for (std::size_t column = 0; column < keys.size(); ++column) {
      if (key.empty() || keys[column] != key) continue;
      found.push_back(column);
      keys[column].clear();
    }
  }
  return found;
}

std::optional<std::size_t> Sheet::column(const Headings& wanted) const {
  const std::vector<std::size_t> found = columns(wanted);
  if (found.empty()) return std::nullopt;
  const std::string heading = cell(*header_, found[0]);
  if (found.size() > 1 && folded(cell(*header_, found[1])) == folded(heading)) {
    throw InputError(fmt::format("{}: columns {} and {} are both headed \"{}\"; rename or remove one",
                                 place(*header_).text(), found[0] + 1, found[1] + 1, heading));
  }
  return found[0];
}

bool Sheet::is_blank(std::size_t row) const {
  for (std::size_t column = 0; column < width(row); ++column) {
    if (!cell(row, column).empty()) return false;
  }
  return true;
}

std::vector<std::size_t> Sheet::data_rows() const {
  std::vector<std::size_t> found;
  for (std::size_t row = header_ ? *header_ + 1 : 0; row < rows_.size(); ++row) {
    if (!is_blank(row) && !(header_ && rows_[row].cells == rows_[*header_].cells)) found.push_back(row);
  }
  return found;
}

std::string Sheet::cell(std::size_t row, std::size_t column) const {
  if (column >= width(row) || rows_[row].cells[column].empty()) return "";
  const std::string text = normalise_line_ends(unquoted(rows_[row].cells[column]));
  return std::string(trim(replace_all(text, kNoBreakSpace, " ")));
}

void Sheet::set(std::size_t row, std::size_t column, std::string_view text) {
  std::vector<std::string>& cells = rows_[row].cells;
  // Some systems want every cell quoted, so follow the row.
  const bool all_quoted =
      std::ranges::all_of(cells, [](const std::string& raw) { return raw.empty() || raw.starts_with('"'); });
  if (column >= cells.size()) cells.resize(column + 1);
  std::string raw = repair_utf8(text);
  // Text is quoted too, in case the sheet is opened with another separator.
  if (all_quoted || raw.find_first_of({separator_, '"', '\r', '\n', ';', '\t', ' '}) != std::string::npos) {
    raw = '"' + replace_all(raw, "\"", "\"\"") + '"';
  }
  cells[column] = std::move(raw);
}

std::string Sheet::bytes() const {
  std::string text = preamble_;
  for (const Row& row : rows_) text += join(row.cells, std::string_view(&separator_, 1)) + row.ending;
  return encode_text(text, encoding_);
}

}  // namespace tickmark
