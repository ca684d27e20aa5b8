// The stored form of a run and of a result. Readers ignore fields that they do not know.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "results/result.hpp"
#include "results/run.hpp"

namespace tickmark {

std::string stored_json(const RunRecord& run);
std::string stored_json(const StudentResult& result);

/// These throw InputError, naming `file`, if the text is damaged or of a newer format.
RunRecord parse_run(std::string_view json, const std::string& file);
StudentResult parse_result(std::string_view json, const std::string& file);

/// Whether the text is a stored run at all. Throws InputError if it is one of a newer format.
bool is_stored_run(std::string_view json, const std::string& file);

}  // namespace tickmark
