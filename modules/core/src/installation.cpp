#include "thermarover/core/installation.hpp"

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

std::filesystem::path resourceFolder() {
    return installationPrefix() / THERMAROVER_RESOURCE_DIR;
}

} // namespace thermarover
