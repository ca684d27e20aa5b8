# Writes OUTPUT, a C++ file that defines tickmark::PART_assets() to hold the files at PATHS under NAMES.
set(entries "")
foreach(name path IN ZIP_LISTS NAMES PATHS)
  file(READ ${path} bytes HEX)
  file(SIZE ${path} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "      {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"base/assets.hpp\"
namespace tickmark {
const Assets& ${PART}_assets() {
  static const Assets assets({
${entries}  });
  return assets;
}
}  // namespace tickmark
")
