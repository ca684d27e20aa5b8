#include "languages/haskell/binder.hpp"

#include <algorithm>
#include <iterator>

#include "languages/haskell/adapter.hpp"
#include "languages/haskell/forms.hpp"
#include "languages/haskell/glue.hpp"

namespace tickmark::haskell {

Binder::Binder(const Interface& exam, std::vector<Module> modules) : exam_(exam), modules_(std::move(modules)) {
  const auto& driver = exam.settings("haskell").driver;
  if (!driver) return;
  const bool is_taken = std::ranges::count(modules_, "Driver", &Module::name) > 0;
  driver_.emplace(ExaminerDraft::Role::driver, *driver, is_taken ? "TickmarkDriver" : "Driver");
}

Scope Binder::scope() const {
  std::vector<Module> modules = modules_;
  if (driver_) modules.push_back({Module::Origin::driver, driver_->remaining()});
  return {exam_, std::move(modules), left_out_};
}

SourceFiles Binder::sources() {
  const Scope now = scope();
  SourceFiles files;
  if (driver_) files.push_back({driver_->module_name(), driver_->text(now)});
  files.push_back({"TickmarkBind", bind_module(now)});
  if (!has_named_functions(exam_)) return files;
  if (!values_)
    values_.emplace(ExaminerDraft::Role::values, SourceFile{"values", values_module(now)}, "TickmarkValues");
  files.push_back({values_->module_name(), values_->text(now)});
  return files;
}

std::string Binder::repair(const std::vector<Complaint>& faults, bool is_last_chance) {
  for (std::optional<ExaminerDraft>* slot : {&driver_, &values_}) {
    if (!*slot) continue;
    ExaminerDraft& draft = **slot;
    std::vector<Complaint> own;
    std::ranges::copy_if(faults, std::back_inserter(own),
                         [&](const Complaint& fault) { return fault.file == draft.file_name(); });
    if (own.empty()) continue;
    const Scope now = scope();
    if (is_last_chance || !draft.repair(now, own)) draft.give_up(now, own[0]);
    // The named functions have not been reached, and what they can see has changed.
    if (slot == &driver_) values_.reset();
    return draft.module_name();
  }
  const std::size_t before = left_out_.size();
  for (const Complaint& fault : faults) {
    if (fault.file.starts_with(kFormFile)) left_out_.insert(fault.file.substr(kFormFile.size()));
  }
  if (left_out_.size() == before) return "";
  values_.reset();
  return "TickmarkBind";
}

}  // namespace tickmark::haskell
