#pragma once

#include <string>

namespace tickmark {

/// What the adapter does for one of the exam's functions.
enum class Binding { bound, missing, wrong_signature };

/// The file name under which the compiler reports a fault in this function's binding.
inline std::string binding_file(std::size_t function) { return "tickmark-binding-" + std::to_string(function); }

}  // namespace tickmark
