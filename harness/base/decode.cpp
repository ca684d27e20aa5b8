#include "base/decode.hpp"

#include <iconv.h>

#include <cerrno>
#include <cstdint>
#include <memory>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kReplacement = "\xEF\xBF\xBD";

struct Charset {
  const char* name;
  std::string_view mark;
  std::size_t unit_size;
};

Charset charset(Encoding encoding) {
  switch (encoding) {
    case Encoding::utf8_with_bom: return {"UTF-8", "\xEF\xBB\xBF", 1};
    case Encoding::utf16_le: return {"UTF-16LE", "\xFF\xFE", 2};
    case Encoding::utf16_be: return {"UTF-16BE", "\xFE\xFF", 2};
    case Encoding::windows_1252: return {"WINDOWS-1252", "", 1};
    case Encoding::utf8: break;
  }
  return {"UTF-8", "", 1};
}

/// Converts until the input ends or holds something illegal, and leaves the rest in `input`.
class Converter {
 public:
  Converter(const char* from, const char* to) : handle_(::iconv_open(to, from), ::iconv_close) {
    if (reinterpret_cast<std::intptr_t>(handle_.get()) != -1) return;
    static_cast<void>(handle_.release());
    throw_system_error("convert text from", from);
  }

  void convert(std::string_view& input, std::string& output) const {
    while (!input.empty()) {
      char buffer[4096];
      char* in = const_cast<char*>(input.data());
      char* out = buffer;
      std::size_t in_left = input.size();
      std::size_t out_left = sizeof buffer;
      const bool stopped = ::iconv(handle_.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
      const bool illegal = stopped && errno != E2BIG;
      output.append(buffer, out);
      input.remove_prefix(input.size() - in_left);
      if (illegal) return;
    }
  }

 private:
  std::unique_ptr<void, int (*)(iconv_t)> handle_;
};

}  // namespace

Encoding detect_encoding(std::string_view bytes) {
  for (const Encoding marked : {Encoding::utf8_with_bom, Encoding::utf16_le, Encoding::utf16_be}) {
    if (bytes.starts_with(charset(marked).mark)) return marked;
  }
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] * 4 > bytes.size() && zeros[0] * 8 < zeros[1]) return Encoding::utf16_le;
  if (zeros[0] * 4 > bytes.size() && zeros[1] * 8 < zeros[0]) return Encoding::utf16_be;
  return repair_utf8(bytes).size() == bytes.size() ? Encoding::utf8 : Encoding::windows_1252;
}

std::string decode_text(std::string_view bytes, Encoding encoding) {
  const Charset source = charset(encoding);
  if (bytes.starts_with(source.mark)) bytes.remove_prefix(source.mark.size());
  if (source.unit_size == 1 && encoding != Encoding::windows_1252 && repair_utf8(bytes).size() == bytes.size()) {
    return std::string(bytes);
  }
  const Converter converter(source.name, "UTF-8");
  std::string text;
  for (converter.convert(bytes, text); !bytes.empty(); converter.convert(bytes, text)) {
    text += kReplacement;
    bytes.remove_prefix(std::min(source.unit_size, bytes.size()));
  }
  return text;
}

std::optional<std::string> encode_text(std::string_view utf8, Encoding encoding) {
  const Charset target = charset(encoding);
  std::string bytes(target.mark);
  Converter("UTF-8", target.name).convert(utf8, bytes);
  if (!utf8.empty()) return std::nullopt;
  return bytes;
}

std::string normalise_line_ends(std::string_view text) {
  return replace_all(replace_all(text, "\r\n", "\n"), "\r", "\n");
}

std::string clean_text(std::string_view bytes) {
  return normalise_line_ends(decode_text(bytes, detect_encoding(bytes)));
}

}  // namespace tickmark
