#include "thermarover/core/installation.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/link/plugin.hpp"

#include <QDir>
#include <QJsonArray>
#include <QPluginLoader>
#include <mutex>

namespace thermarover {
namespace {

/// By scheme.
std::map<std::string, QString> installedLinks() {
    std::map<std::string, QString> libraries;
    for (const auto& folder : pluginFolders()) {
        for (const QFileInfo& library : QDir(folder).entryInfoList({"*.so"}, QDir::Files, QDir::Name)) {
            const QJsonObject metadata = QPluginLoader(library.absoluteFilePath()).metaData();
            if (metadata["IID"].toString() == THERMAROVER_LINK_PLUGIN) {
                for (const auto& scheme : metadata["MetaData"]["schemes"].toArray()) {
                    libraries.try_emplace(scheme.toString().toStdString(), library.absoluteFilePath());
                }
            }
        }
    }
    return libraries;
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

const LinkProvider& providerFor(const Address& address) {
    static const std::map<std::string, QString> libraries = installedLinks();
    static std::mutex loading;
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
    QPluginLoader loader(found->second);
    const auto* provider = qobject_cast<LinkProvider*>(loader.instance());
    if (provider == nullptr) {
        throw std::runtime_error("The plugin for " + address.scheme +
                                 " cannot be loaded: " + loader.errorString().toStdString());
    }
    return *provider;
}

} // namespace thermarover
