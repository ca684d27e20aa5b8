#include "cases/call/kind.hpp"

#include "cases/call/own_call.hpp"
#include "cases/call/read.hpp"

namespace tickmark {
namespace {

class CallKind : public CaseKind {
 public:
  [[nodiscard]] std::vector<std::string> case_keys() const override { return {"cases", "generate"}; }
  [[nodiscard]] std::vector<std::string> judging_keys() const override { return {"compare", "tolerance", "accept"}; }
  [[nodiscard]] bool claims_group(const Field& /*group*/, const Interface& /*interface*/) const override {
    return true;
  }
  [[nodiscard]] bool claims_own_case(const Field& /*item*/, const Interface& /*interface*/) const override {
    return true;
  }
  [[nodiscard]] GroupReader reader(const CaseReading& reading) const override { return call_reader(reading); }

  [[nodiscard]] OwnCase read_own_case(const Field& item, const Interface& interface,
                                      std::span<const CaseSet* const> visible) const override {
    return read_own_call(item, interface, visible);
  }
};

}  // namespace

const CaseKind& call_kind() {
  static const CallKind kind;
  return kind;
}

}  // namespace tickmark
