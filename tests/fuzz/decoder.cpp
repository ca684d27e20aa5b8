// The bytes that a plugin returns: any of them is refused, or can be shown and compared.
#include "fuzz/round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tickmark;
  if (size == 0) return 0;
  const Type& type = *sample_types()[data[0] % sample_types().size()];
  std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
  try {
    const std::string_view first = take_value(type, bytes);
    require_round_trip(type, first);
    const std::string_view second = take_value(type, bytes);
    for (const Comparison how : {Comparison{}, Comparison{.unordered = true}}) {
      if (!matches(type, first, second, how) && find_difference(type, first, second, how).description.empty())
        std::abort();
    }
  } catch (const MalformedValue& refusal) {
    if (refusal.cause.empty()) std::abort();
  }
  return 0;
}
