#pragma once

#include "base/scratch.hpp"
#include "spec/read_exam.hpp"

namespace tickmark {

/// Reads a spec that has a title, a reference, a Tree and three functions, followed by `rest` from line 8.
inline ReadExam read_spec_ending(const std::string& rest) {
  const ScratchFolder scratch;
  write_files(scratch.path(), {{"model.cpp", "return 0;\nreturn 1;\n"},
                               {"exam.yaml",
                                "format: 1\ntitle: T\nfile: t\nreference: model.cpp\n"
                                "types: data Tree = Leaf | Node Tree Int Tree\nfunctions:\n"
                                "  {depth: Tree -> Int, add: Int -> Int -> Int, length: String -> Int}\n" +
                                    rest}});
  return read_exam(scratch.path(), {"cpp", "c"});
}

}  // namespace tickmark
