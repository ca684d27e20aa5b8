# Writes OUTPUT, a C++ file that defines tickmark::PART_assets() to hold the files at PATHS under NAMES.
set(data "")
set(entries "")
foreach(name path IN ZIP_LISTS NAMES PATHS)
  file(SIZE ${path} size)
  string(MAKE_C_IDENTIFIER "tickmark_${PART}_${name}" symbol)
  string(APPEND data "asm(R\"(.pushsection .rodata\n${symbol}: .incbin \"${path}\"\n.popsection)\");\n"
         "extern \"C\" [[gnu::visibility(\"hidden\")]] const char ${symbol}[];\n")
  string(APPEND entries "      {\"${name}\", {${symbol}, ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"base/assets.hpp\"
${data}namespace tickmark {
const Assets& ${PART}_assets() {
  static const Assets assets({
${entries}  });
  return assets;
}
}  // namespace tickmark
")
