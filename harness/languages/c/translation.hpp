// One solution in C on its way to a plugin.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "languages/c/adapter.hpp"
#include "languages/c/library.hpp"
#include "languages/c_family/compile.hpp"

namespace tickmark::c {

/// C17 with the library's usual extras, such as strdup, which is what plain gcc gives.
inline constexpr const char* kStandard = "-std=gnu17";

/// `emits_inline` is for a solution that never writes "extern inline".
std::vector<std::string> solution_flags(const BuildFolder& build_folder, const Prelude& prelude, bool emits_inline);

class CTranslation : public Translation {
 public:
  /// `code` is from `all_code`.
  CTranslation(const BuildFolder& build_folder, const Language& language, const CSource& code);

  void read(const CSource& code) final;
  void inspect(const std::string& source) override;
  [[nodiscard]] std::vector<std::string> flags() const override;
  [[nodiscard]] std::string identifier(const std::string& name) const override;
  [[nodiscard]] std::string adapter() const override { return adapter_->text(endings); }
  bool repair_adapter(const std::vector<CompilerError>& errors, const std::string& /*source*/) override {
    return adapter_->repair(errors);
  }
  [[nodiscard]] std::vector<std::string> doubts() const override { return adapter_->doubts(); }
  bool accommodate(const ToolRun& run, const std::string& source) override {
    return prelude_.learn(run, file(), source);
  }
  [[nodiscard]] std::vector<std::string> link_inputs() const override;

 protected:
  Spelling spelling_;
  std::optional<CSource> code_;
  std::optional<Adapter> adapter_;

 private:
  [[nodiscard]] std::string preprocess(const std::string& text) const;

  Prelude prelude_;
  bool emits_inline_;
};

}  // namespace tickmark::c
