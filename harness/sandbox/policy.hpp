// The two seccomp allow-lists, as BPF programs. Both throw HarnessError.
#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace tickmark {

/// For every program that we start. Compilers may start programs and write files, within what Landlock or the
/// namespaces allow; any other call fails with an error.
std::string tool_filter();

/// What the runner adds before it loads a plugin. Any other call raises SIGSYS, so that the runner can note it.
/// The only clone allowed is the runner's own, which passes `fork_mark` as its unused fifth argument.
std::string plugin_filter(std::uint64_t fork_mark, std::uint64_t twin_flags);

/// `denied` is what ordinary programs try, such as opening a debug file. A person should hear of `misbehaviour`.
enum class Refusal { denied, misbehaviour };

/// By the number of the system call. Any other that the plugin's filter refuses is treated as one that the kernel
/// lacks.
std::map<int, Refusal> named_refusals();

/// "using the network (socket)", for the number of a refused call.
std::string describe_system_call(int number);

}  // namespace tickmark
