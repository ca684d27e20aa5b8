#include "base/hash.hpp"

// The one-shot interface loads OpenSSL's providers and configuration, which costs milliseconds at every start.
#define OPENSSL_SUPPRESS_DEPRECATED
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include <array>

namespace tickmark {

namespace {

std::array<unsigned char, SHA256_DIGEST_LENGTH> raw_sha256(std::string_view bytes) {
  SHA256_CTX context;
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256_Init(&context);
  SHA256_Update(&context, bytes.data(), bytes.size());
  SHA256_Final(digest.data(), &context);
  return digest;
}

}  // namespace

std::string sha256(std::string_view bytes) { return fmt::format("{:02x}", fmt::join(raw_sha256(bytes), "")); }

std::string sha256_base64(std::string_view bytes) {
  std::array<unsigned char, 2 * SHA256_DIGEST_LENGTH> text{};
  return {text.data(), text.data() + EVP_EncodeBlock(text.data(), raw_sha256(bytes).data(), SHA256_DIGEST_LENGTH)};
}

Digest& Digest::add(std::string_view field) {
  constexpr std::size_t kLongField = 4096;
  add(field.size());
  fields_ += field.size() > kLongField ? sha256(field) : field;
  return *this;
}

Digest& Digest::add(std::uint64_t number) {
  fields_ += std::to_string(number);
  fields_ += ':';
  return *this;
}

Digest& Digest::add(const SourceFiles& files) {
  add(files.size());
  for (const SourceFile& file : files) add(file.name).add(file.content);
  return *this;
}

}  // namespace tickmark
