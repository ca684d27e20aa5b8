#include "solution/program.hpp"

#include "base/bytes.hpp"
#include "value/type_table.hpp"

namespace tickmark {

std::string encoded_args(const std::vector<std::string>& args) {
  std::string bytes;
  append_plain(bytes, static_cast<std::uint32_t>(args.size()));
  for (const std::string& arg : args) append_counted(bytes, arg);
  return bytes;
}

std::string RunInput::encoded() const {
  std::string bytes = encoded_args(args);
  append_counted(bytes, standard_input);
  append_plain(bytes, static_cast<std::uint32_t>(files.size()));
  for (const SourceFile& file : files) {
    append_counted(bytes, file.name);
    append_counted(bytes, file.content);
  }
  return bytes;
}

RunInput RunInput::decode(std::string_view arguments) {
  ByteReader reader(arguments);
  RunInput input;
  input.args.resize(reader.plain<std::uint32_t>());
  for (std::string& arg : input.args) arg = reader.counted();
  input.standard_input = reader.counted();
  input.files.resize(reader.plain<std::uint32_t>());
  for (SourceFile& file : input.files) file = {std::string(reader.counted()), std::string(reader.counted())};
  return input;
}

std::string RunOutput::encoded() const {
  std::string bytes;
  append_counted(bytes, standard_output);
  append_plain(bytes, status);
  return bytes;
}

RunOutput RunOutput::decode(std::string_view value) {
  ByteReader reader(value);
  return {reader.counted(), reader.plain<std::int64_t>()};
}

Function program_function(const std::string& file) {
  // Its strings are bytes, whatever the spec's are.
  static TypeTable types(false);
  static const Signature signature = types.read_signature("[String] -> String -> [(String, String)] -> (String, Int)");
  // A function may have the file's name, but none has a space in its own.
  Function program{"the program " + file, signature};
  program.is_program = true;
  program.file = file;
  return program;
}

}  // namespace tickmark
