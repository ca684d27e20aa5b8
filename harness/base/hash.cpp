#include "base/hash.hpp"

// The one-shot interface loads OpenSSL's providers and configuration, which costs milliseconds at every start.
#define OPENSSL_SUPPRESS_DEPRECATED
#include <openssl/sha.h>

#include <array>

namespace tickmark {

std::string sha256(std::string_view bytes) {
  SHA256_CTX context;
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256_Init(&context);
  SHA256_Update(&context, bytes.data(), bytes.size());
  SHA256_Final(digest.data(), &context);
  std::string hex;
  for (const unsigned char byte : digest) {
    hex += "0123456789abcdef"[byte >> 4];
    hex += "0123456789abcdef"[byte & 15];
  }
  return hex;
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
