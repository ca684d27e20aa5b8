// Runs as a spec, or a student's own cases, write them. Each function reports its faults and goes on.
#pragma once

#include <vector>

#include "cases/kinds.hpp"
#include "cases/run/run_set.hpp"

namespace tickmark {

/// One item of "runs", which is several runs if it names a folder. With no `files`, it can name none.
std::vector<ListedRun> read_listed_runs(const Field& item, CaseFiles* files);

std::shared_ptr<const CaseSet> read_run_group(const Field& group, const CaseReading& reading);

}  // namespace tickmark
