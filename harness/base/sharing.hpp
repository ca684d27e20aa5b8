// What runs need in order to share a folder, perhaps from different machines.
#pragma once

#include <string>

namespace tickmark {

/// A folder that holds this file belongs to whoever has locked it.
inline constexpr const char* kLockFile = ".tickmark-lock";

/// For naming temporary files. Unlike a process id, it differs between machines and between containers.
const std::string& process_tag();

/// The same for every run on this machine.
std::string machine_tag();

}  // namespace tickmark
