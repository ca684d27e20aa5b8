#include "base/months.hpp"

#include <unicode/unistr.h>
#include <unicode/ures.h>

#include <set>

#include "base/sheet.hpp"

namespace tickmark {
namespace {

using MonthNames = std::set<std::pair<std::string, int>>;

MonthNames load_month_names() {
  MonthNames names;
  for (const char* language : {"en", "da", "de", "es", "fr", "it", "nl", "no", "pt", "sv"}) {
    for (const char* width : {"wide", "abbreviated"}) {
      UErrorCode status = U_ZERO_ERROR;
      icu::LocalUResourceBundlePointer table(::ures_open(nullptr, language, &status));
      for (const char* key : {"calendar", "gregorian", "monthNames", "format", width})
        table.adoptInstead(::ures_getByKey(table.getAlias(), key, nullptr, &status));
      for (int month = 1; month <= 12 && U_SUCCESS(status) != 0; ++month) {
        std::string name;
        icu::ures_getUnicodeStringByIndex(table.getAlias(), month - 1, &status).toUTF8String(name);
        names.emplace(folded(name), month);
      }
    }
  }
  return names;
}

}  // namespace

std::optional<int> month_number(std::string_view name) {
  static const MonthNames kNames = load_month_names();
  const std::string start = folded(name);
  std::set<int> months;
  for (const auto& [known, month] : kNames) {
    if (start.size() >= 3 && known.starts_with(start)) months.insert(month);
  }
  return months.size() == 1 ? std::optional(*months.begin()) : std::nullopt;
}

}  // namespace tickmark
