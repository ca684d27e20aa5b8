// The text that people write: any of it is refused at a place within it, or is a value, a call or declarations.
#include "fuzz/round_trip.hpp"
#include "value/type_text.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tickmark;
  if (size == 0) return 0;
  const Type& type = *sample_types()[data[0] / 4 % sample_types().size()];
  const std::string_view text(reinterpret_cast<const char*>(data) + 1, size - 1);
  try {
    if (data[0] % 4 == 0) {
      TypeTable table;
      for (const SyntaxError& fault : table.declare(text)) {
        if (fault.offset > text.size()) std::abort();
      }
      for (const Type* declared : table.declared()) abi_signature({{}, declared});
    } else if (data[0] % 4 == 1) {
      TypeTable table;
      table.declare("data Tree a = Leaf | Tree a :+: Tree a | Tip {item :: a}\ninfixr 5 :+:");
      read_call(
          text,
          {{{"f", table.read_signature("a -> [a] -> Tree a")}, {"k", table.read_signature("Map a b")}}, {}, &table});
      read_call(text, {{{"f", {{&type}, &type}}, {"k", {{}, &type}}}});
    } else {
      require_round_trip(type, read_value(type, text));
    }
  } catch (const SyntaxError& refusal) {
    if (refusal.offset > text.size()) std::abort();
  }
  return 0;
}
