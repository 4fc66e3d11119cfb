#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace thermarover {

/// The product's version, such as "0.1.0".
std::string_view productVersion();

/// Where the plugins that came with the running program are.
std::filesystem::path pluginFolder();

/// The folders that THERMAROVER_PLUGIN_PATH lists, and then `pluginFolder()`.
std::vector<std::filesystem::path> pluginFolders();

/// Where the icons and the sample building that came with the running program are.
std::filesystem::path resourceFolder();

} // namespace thermarover
