#include "thermarover/core/installation.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/link/plugin.hpp"

#include <QDir>
#include <QJsonArray>
#include <QPluginLoader>
#include <mutex>

namespace thermarover {
namespace {

/// Libraries, by what their link.json lists.
struct InstalledLinks {
    std::map<std::string, QString> schemes;
    std::map<std::string, QString> endings;
};

const InstalledLinks& installedLinks() {
    static const InstalledLinks installed = [] {
        InstalledLinks found;
        for (const auto& folder : pluginFolders()) {
            for (const QFileInfo& library : QDir(folder).entryInfoList({"*.so"}, QDir::Files, QDir::Name)) {
                const QJsonObject metadata = QPluginLoader(library.absoluteFilePath()).metaData();
                if (metadata["IID"].toString() != THERMAROVER_LINK_PLUGIN) {
                    continue;
                }
                for (const auto& [key, list] : {std::pair("schemes", &found.schemes), {"endings", &found.endings}}) {
                    for (const auto& name : metadata["MetaData"][key].toArray()) {
                        list->try_emplace(name.toString().toStdString(), library.absoluteFilePath());
                    }
                }
            }
        }
        return found;
    }();
    return installed;
}

/// Empty if no plugin reads it. A folder goes by the files in it.
QString captureLibraryFor(const std::filesystem::path& path) {
    const QFileInfo named(path);
    for (const QFileInfo& file : named.isDir() ? QDir(path).entryInfoList(QDir::Files) : QFileInfoList{named}) {
        const auto found = installedLinks().endings.find(file.suffix().toLower().toStdString());
        if (found != installedLinks().endings.end()) {
            return found->second;
        }
    }
    return {};
}

} // namespace

std::string LinkRequest::floor() const {
    const auto named = address.option("floor");
    if (!named) {
        return site->dockOf(robot) != nullptr ? site->dockOf(robot)->floor : "";
    }
    std::set<std::string> floors;
    for (const Node& node : site->network.nodes) {
        floors.insert(node.floor);
    }
    if (!floors.empty() && !floors.contains(*named)) {
        throw InputError("there is no floor " + inQuotes(*named),
                         "The floors' ids are " + listed({floors.begin(), floors.end()}) + ".");
    }
    return *named;
}

std::vector<std::string> captureEndings() {
    std::vector<std::string> endings;
    for (const auto& library : installedLinks().endings) {
        endings.push_back(library.first);
    }
    return endings;
}

bool isCapture(const std::filesystem::path& path) {
    return !captureLibraryFor(path).isEmpty();
}

const LinkProvider& providerFor(const Address& address) {
    static std::mutex loading;
    const auto& libraries = installedLinks().schemes;
    const auto found = libraries.find(address.scheme);
    if (found == libraries.end()) {
        std::vector<std::string> schemes;
        for (const auto& library : libraries) {
            schemes.push_back(library.first + ":");
        }
        throw InputError("this kind of link is not known",
                         schemes.empty() ? "Install the link plugins."
                                         : "An address begins with one of " + listed(schemes, schemes.size()) + ".");
    }
    const std::scoped_lock lock(loading);
    QPluginLoader loader(address.scheme == "replay" && isCapture(address.path) ? captureLibraryFor(address.path)
                                                                               : found->second);
    const auto* provider = qobject_cast<LinkProvider*>(loader.instance());
    if (provider == nullptr) {
        throw std::runtime_error("The plugin for " + address.scheme +
                                 " cannot be loaded: " + loader.errorString().toStdString());
    }
    return *provider;
}

} // namespace thermarover
