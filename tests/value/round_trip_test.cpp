// Seeded properties of the notation and the encoding, on values made without the code under test.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>

#include "base/bytes.hpp"
#include "support/sample_types.hpp"
#include "value/encoding.hpp"
#include "value/read.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

std::uint64_t any_bits() { return *rc::gen::resize(*rc::gen::inRange(0, 101), rc::gen::arbitrary<std::uint64_t>()); }

std::size_t below(std::size_t count) { return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, count)); }

void append_any(const Type& written, int depth, std::string& bytes) {
  const Type& type = resolve(written);
  std::vector<const Type*> parts;
  const std::size_t choices = type.constructors.empty() ? 2 : type.constructors.size();
  const std::size_t tag = depth > 0 ? below(choices) : 0;
  switch (type.kind) {
    case Kind::int64: append_plain(bytes, any_bits() * (below(2) == 0 ? 1 : UINT64_MAX)); break;
    case Kind::real: {
      const auto number = std::bit_cast<double>(any_bits() * 0x9E3779B97F4A7C15U);
      append_plain(bytes, std::isnan(number) || below(2) == 0 ? static_cast<double>(any_bits()) / 1000 : number);
      break;
    }
    case Kind::integer:
      append_counted(bytes, (below(2) == 0 ? "-1" : "9") + std::to_string(any_bits()) + std::to_string(any_bits()));
      break;
    case Kind::character: bytes += static_cast<char>(below(2) == 0 ? below(256) : "\x0EH1\xC8\"'\\"[below(7)]); break;
    case Kind::list:
      parts.assign(depth > 0 ? below(5) : 0, type.parts[0]);
      append_plain(bytes, static_cast<std::uint32_t>(parts.size()));
      break;
    case Kind::tuple: parts = type.parts; break;
    case Kind::unit: bytes += '\0'; break;
    case Kind::rational:
      append_counted(bytes, (below(2) == 0 ? "-" : "") + std::to_string(2 * below(1000) + 1));
      append_counted(bytes, std::to_string(1U << below(20)));
      break;
    default:
      bytes += static_cast<char>(tag);
      if (!type.constructors.empty()) parts = type.constructors[tag].fields;
  }
  for (const Type* part : parts) append_any(*part, depth - 1, bytes);
}

template <typename Property>
void expect_for_all_values(Property property) {
  const auto result = rc::detail::checkTestable(
      [&] {
        const Type& type = *sample_types()[below(sample_types().size())];
        std::string bytes;
        append_any(type, 5, bytes);
        property(type, bytes);
      },
      rc::detail::TestMetadata{}, rc::detail::TestParams{.seed = 20241108, .maxSuccess = 1500});
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

TEST(RoundTrip, ReadingWhatWasShownGivesTheSameBytes) {
  expect_for_all_values([](const Type& type, const std::string& bytes) {
    RC_ASSERT(read_value(type, show(type, bytes)) == bytes);
    RC_ASSERT(read_call("f " + show(type, bytes, true), {{{"f", {{&type}, &type}}}}).arguments.bytes == bytes);
  });
}

TEST(RoundTrip, AnEncodingIsAcceptedWholeAndNeverInPart) {
  expect_for_all_values([](const Type& type, const std::string& bytes) {
    RC_ASSERT(encoding_fault(type, bytes).empty());
    RC_ASSERT(!encoding_fault(type, bytes.substr(0, below(bytes.size()))).empty());
    RC_ASSERT(!encoding_fault(type, bytes + '\0').empty());
  });
}

}  // namespace
}  // namespace tickmark
