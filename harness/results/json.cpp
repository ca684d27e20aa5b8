#include "results/json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "results/format.hpp"
#include "results/stored_clocks.hpp"
#include "results/stored_fields.hpp"
#include "results/stored_text.hpp"

namespace tickmark {
namespace {

using Json = nlohmann::ordered_json;

struct Damage {
  std::string cause;
};

template <typename T>
T present(std::optional<T> value, std::string_view text) {
  if (!value) throw Damage{fmt::format("it holds the unknown value \"{}\"", abbreviate(text, 40))};
  return std::move(*value);
}

class Writer {
 public:
  template <typename T>
  void operator()(const char* key, const T& value) {
    object_[key] = json(value);
  }
  template <typename T>
  void if_any(const char* key, const T& value) {
    if (!value.empty()) (*this)(key, value);
  }
  void time(const char* key, const std::optional<Timestamp>& time) {
    object_[key] = time ? Json(time_text(*time)) : Json();
  }
  void offset(const char* key, std::size_t offset) {
    object_[key] = offset == CaseDetail::kNoPlace ? Json() : Json(offset);
  }

  /// "calls" holds the ids, which for most cases are their texts too.
  void cases(const std::vector<CaseOutline>& cases) {
    const auto column = [&](const char* key, std::string CaseOutline::*part) {
      Json& list = object_[key] = Json::array();
      for (const CaseOutline& one : cases) list.push_back(json(one.*part));
    };
    column("calls", &CaseOutline::id);
    column("subjects", &CaseOutline::subject);
    if (!std::ranges::equal(cases, cases, {}, &CaseOutline::id, &CaseOutline::text))
      column("texts", &CaseOutline::text);
  }

  template <typename Record>
  static std::string document(const Record& record) {
    Writer writer;
    writer("format", format_needed(record));
    stored_fields(writer, record);
    return writer.object_.dump(1) + '\n';
  }

 private:
  static Json json(const std::string& text) { return to_stored_text(text); }
  static Json json(const Fraction& mark) { return mark.exact(); }
  static Json json(Verdict verdict) { return verdict_id(verdict); }
  static Json json(Status status) { return status_id(status); }
  static Json json(Scoring scoring) { return scoring == Scoring::all ? "all" : "each"; }

  // "passed*12 crash passed*3"
  static Json json(const std::vector<Verdict>& verdicts) {
    std::vector<std::string> runs;
    for (std::size_t start = 0, end = 0; start < verdicts.size(); start = end) {
      while (end < verdicts.size() && verdicts[end] == verdicts[start]) ++end;
      runs.emplace_back(verdict_id(verdicts[start]));
      if (end - start > 1) runs.back() += '*' + std::to_string(end - start);
    }
    return join(runs, " ");
  }

  static Json json(const std::map<std::string, std::string>& texts) {
    Json object = Json::object();
    for (const auto& [key, text] : texts) object[to_stored_text(key)] = json(text);
    return object;
  }
  template <typename T>
  static Json json(const std::vector<T>& items) {
    Json list = Json::array();
    for (const T& item : items) list.push_back(json(item));
    return list;
  }
  template <typename T>
  static Json json(const std::optional<T>& value) {
    return value ? json(*value) : Json();
  }
  template <typename T>
  static Json json(const T& value) {
    if constexpr (std::is_integral_v<T>) {
      return value;
    } else {
      Writer writer;
      stored_fields(writer, value);
      if constexpr (std::is_same_v<T, LateRule>) stored_clock_fields(writer, value);
      return std::move(writer.object_);
    }
  }

  Json object_ = Json::object();
};

class Reader {
 public:
  explicit Reader(const Json& object) : object_(object) {
    if (!object.is_object()) throw Damage{"a value that should be an object is not"};
  }

  /// An absent field keeps its default, so that fields can be added, unless a default could be a wrong mark.
  template <typename T>
  void operator()(const char* key, T& value) const {
    if (const Json* field = find(key)) {
      read(*field, value);
    } else if (std::is_enum_v<T> || std::is_same_v<T, Fraction>) {
      throw Damage{fmt::format("it lacks \"{}\"", key)};
    }
  }
  template <typename T>
  void if_any(const char* key, T& value) const {
    (*this)(key, value);
  }
  template <typename Time>
  void time(const char* key, Time& time) const {
    if (const Json* field = find(key)) time = present(parse_time(text(*field)), text(*field)).time;
  }
  void offset(const char* key, std::size_t& offset) const { (*this)(key, offset); }

  void cases(std::vector<CaseOutline>& cases) const {
    std::vector<std::string> ids;
    std::vector<std::string> texts;
    std::vector<std::string> subjects;
    (*this)("calls", ids);
    (*this)(find("texts") != nullptr ? "texts" : "calls", texts);
    (*this)("subjects", subjects);
    // The first release stored no subjects. Its every case is a call, which starts with its function's name.
    for (std::size_t i = 0; find("subjects") == nullptr && i < ids.size(); ++i)
      subjects.push_back(ids[i].substr(0, ids[i].find(' ')));
    if (texts.size() != ids.size() || subjects.size() != ids.size())
      throw Damage{"a group's lists of cases differ in length"};
    for (std::size_t i = 0; i < ids.size(); ++i)
      cases.push_back({std::move(ids[i]), std::move(texts[i]), std::move(subjects[i])});
  }

 private:
  [[nodiscard]] const Json* find(const char* key) const {
    const auto found = object_.find(key);
    return found == object_.end() || found->is_null() ? nullptr : &*found;
  }

  static const std::string& text(const Json& json) { return json.get_ref<const std::string&>(); }
  static void read(const Json& json, std::string& value) { value = from_stored_text(text(json)); }
  static void read(const Json& json, Fraction& mark) { mark = present(Fraction::parse(text(json)), text(json)); }
  static void read(const Json& json, Verdict& verdict) { verdict = present(verdict_from_id(text(json)), text(json)); }

  static void read(const Json& json, Status& status) {
    std::optional<Status> found;
    for (const Status each : {Status::marked, Status::missing, Status::not_marked}) {
      if (text(json) == status_id(each)) found = each;
    }
    status = present(found, text(json));
  }
  static void read(const Json& json, Scoring& scoring) {
    std::optional<Scoring> found;
    if (text(json) == "each") found = Scoring::each;
    if (text(json) == "all") found = Scoring::all;
    scoring = present(found, text(json));
  }

  static void read(const Json& json, std::vector<Verdict>& verdicts) {
    constexpr std::int64_t kMostCases = 1'000'000;
    for (const std::string_view run : split(text(json), ' ')) {
      if (run.empty()) continue;
      const std::size_t star = run.find('*');
      const std::int64_t count = star == std::string_view::npos ? 1 : present(parse_integer(run.substr(star + 1)), run);
      if (count < 1 || count > kMostCases - std::ssize(verdicts)) throw Damage{"a count of verdicts is out of range"};
      verdicts.resize(verdicts.size() + static_cast<std::size_t>(count),
                      present(verdict_from_id(run.substr(0, star)), run));
    }
  }

  static void read(const Json& json, std::map<std::string, std::string>& texts) {
    for (const auto& [key, value] : json.get_ref<const Json::object_t&>()) read(value, texts[from_stored_text(key)]);
  }
  template <typename T>
  static void read(const Json& json, std::vector<T>& items) {
    items.reserve(json.size());
    for (const Json& item : json.get_ref<const Json::array_t&>()) read(item, items.emplace_back());
  }
  template <typename T>
  static void read(const Json& json, std::optional<T>& value) {
    read(json, value.emplace());
  }
  template <typename T>
  static void read(const Json& json, T& value) {
    if constexpr (std::is_integral_v<T>) {
      value = json.get<T>();
    } else {
      Reader reader(json);
      stored_fields(reader, value);
      if constexpr (std::is_same_v<T, LateRule>) {
        stored_clock_fields(reader, value);
        value.zone.offset = value.zone_offset;
      }
    }
  }

  const Json& object_;
};

/// Whether the document states a format at all. Throws InputError if that is newer than ours.
bool has_our_format(const Json& document, const std::string& file) {
  const auto format = document.find("format");
  if (format == document.end() || !format->is_number_unsigned()) return false;
  if (format->get<std::uint64_t>() <= std::uint64_t{kResultsFormat}) return true;
  throw InputError(
      fmt::format("{}: these results have format {}, but this release reads up to {}; use a newer tickmark", file,
                  format->get<std::uint64_t>(), kResultsFormat));
}

template <typename Record>
Record parse(std::string_view text, const std::string& file) {
  std::string cause;
  try {
    const Json document = Json::parse(text, nullptr, false);
    if (document.is_discarded()) throw Damage{"it is not JSON"};
    if (!has_our_format(document, file)) throw Damage{"it states no format"};
    Record record;
    Reader reader(document);
    stored_fields(reader, record);
    return record;
  } catch (const Damage& damage) {
    cause = damage.cause;
  } catch (const Json::exception&) {
    cause = "a field has the wrong type";
  }
  throw InputError(fmt::format("{}: this file is damaged: {}; delete it and run \"tickmark mark\" again", file, cause));
}

// A result ends with the hash of all its text before that field.
constexpr std::string_view kSealStart = ",\n \"sha256\": \"";
constexpr std::string_view kDocumentEnd = "\n}\n";

std::string seal_of(std::string_view body) { return fmt::format("{}{}\"{}", kSealStart, sha256(body), kDocumentEnd); }

/// A file with no hash, as the first release wrote, cannot tell. One that was only laid out anew is not altered.
bool is_altered(std::string_view json, const StudentResult& result) {
  const std::size_t start = json.rfind(kSealStart);
  if (start != std::string_view::npos && json.substr(start) == seal_of(json.substr(0, start))) return false;
  const Json stated = Json::parse(json).value("sha256", Json());
  if (stated.is_null()) return false;
  return !stated.is_string() ||
         !stored_json(result).ends_with(fmt::format("{}{}\"{}", kSealStart, stated.get<std::string>(), kDocumentEnd));
}

}  // namespace

std::string stored_json(const RunRecord& run) { return Writer::document(run); }

std::string stored_json(const StudentResult& result) {
  std::string text = Writer::document(result);
  text.resize(text.size() - kDocumentEnd.size());
  return text + seal_of(text);
}

RunRecord parse_run(std::string_view json, const std::string& file) { return parse<RunRecord>(json, file); }

StudentResult parse_result(std::string_view json, const std::string& file) {
  auto result = parse<StudentResult>(json, file);
  result.altered = is_altered(json, result);
  // The first release stored only the examiner's wording.
  const std::size_t remedy = result.reason.find("; name the file to mark with: tickmark adjust");
  if (result.reason_for_student.empty() && remedy != std::string::npos)
    result.reason_for_student = result.reason.substr(0, remedy);
  return result;
}

bool is_stored_run(std::string_view json, const std::string& file) {
  const Json document = Json::parse(json, nullptr, false);
  return has_our_format(document, file) && document.contains("exam");
}

}  // namespace tickmark
