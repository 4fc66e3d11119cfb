#include "thermarover/core/installation.hpp"

#include "thermarover/core/text.hpp"

#include <cstdlib>

namespace thermarover {
namespace {

std::filesystem::path installationPrefix() {
    static const auto prefix = std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
    return prefix;
}

} // namespace

std::string_view productVersion() {
    return THERMAROVER_VERSION;
}

std::filesystem::path pluginFolder() {
    return installationPrefix() / THERMAROVER_PLUGIN_DIR;
}

std::vector<std::filesystem::path> pluginFolders() {
    std::vector<std::filesystem::path> folders;
    if (const char* searchPath = std::getenv("THERMAROVER_PLUGIN_PATH")) {
        for (const std::string_view folder : splitAt(searchPath, ':')) {
            if (!folder.empty()) {
                folders.emplace_back(folder);
            }
        }
    }
    folders.push_back(pluginFolder());
    return folders;
}

std::filesystem::path resourceFolder() {
    return installationPrefix() / THERMAROVER_RESOURCE_DIR;
}

} // namespace thermarover
