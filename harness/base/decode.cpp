#include "base/decode.hpp"

#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr char16_t kByteOrderMark = 0xFEFF;

Encoding encoding_of(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const char* marked =
      ::ucnv_detectUnicodeSignature(bytes.data(), static_cast<std::int32_t>(bytes.size()), nullptr, &status);
  // The marks of ICU's rarer encodings, such as "+/v8", could be a file's ordinary text.
  if (marked != nullptr && has_word("UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE", marked)) return {marked, true};
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] * 4 > bytes.size() && zeros[0] * 8 < zeros[1]) return {"UTF-16LE"};
  if (zeros[0] * 4 > bytes.size() && zeros[1] * 8 < zeros[0]) return {"UTF-16BE"};
  return {is_utf8(bytes) ? "UTF-8" : "windows-1252"};
}

}  // namespace

DecodedText decode_text(std::string_view bytes) {
  DecodedText decoded{.encoding = encoding_of(bytes)};
  const icu::UnicodeString text(bytes.data(), static_cast<std::int32_t>(bytes.size()), decoded.encoding.name.c_str());
  if (text.isBogus() != 0) throw HarnessError("cannot convert text from " + decoded.encoding.name);
  text.tempSubString(decoded.encoding.has_byte_order_mark ? 1 : 0).toUTF8String(decoded.text);
  return decoded;
}

std::string encode_text(std::string_view utf8, const Encoding& encoding) {
  icu::UnicodeString text = icu::UnicodeString::fromUTF8({utf8.data(), static_cast<std::int32_t>(utf8.size())});
  if (encoding.has_byte_order_mark) text.insert(0, kByteOrderMark);
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer converter(::ucnv_open(encoding.name.c_str(), &status));
  ::ucnv_setSubstString(converter.getAlias(), u"?", 1, &status);
  constexpr std::size_t kMostBytesForAUnit = 4;
  std::string bytes(kMostBytesForAUnit * static_cast<std::size_t>(text.length()), '\0');
  const std::int32_t size =
      text.extract(bytes.data(), static_cast<std::int32_t>(bytes.size()), converter.getAlias(), status);
  if (U_FAILURE(status) != 0) throw HarnessError("cannot convert text to " + encoding.name);
  bytes.resize(static_cast<std::size_t>(size));
  return bytes;
}

std::string decode_zip_name(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  std::string name;
  return icu::UnicodeString(bytes.data(), static_cast<std::int32_t>(bytes.size()), "ibm-850").toUTF8String(name);
}

std::string normalise_line_ends(std::string_view text) {
  return replace_all(replace_all(text, "\r\n", "\n"), "\r", "\n");
}

std::string clean_text(std::string_view bytes) { return normalise_line_ends(decode_text(bytes).text); }

}  // namespace tickmark
