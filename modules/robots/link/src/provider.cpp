#include "thermarover/core/installation.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/link/description.hpp"
#include "thermarover/link/plugin.hpp"

#include <QDir>
#include <QJsonDocument>
#include <QPluginLoader>
#include <algorithm>
#include <mutex>

namespace thermarover {
namespace {

struct InstalledLinks {
    std::map<std::string, QString> schemes; ///< The library for each.
    std::map<std::string, QString> endings; ///< The library for each.
    std::vector<LinkDescription> descriptions;

    /// The first library that lists a scheme or an ending keeps it.
    void add(const QString& library, LinkDescription link) {
        const bool overridden = !link.schemes.empty() && schemes.contains(link.schemes.front());
        for (const std::string& scheme : link.schemes) {
            schemes.try_emplace(scheme, library);
        }
        for (const std::string& ending : link.endings) {
            endings.try_emplace(ending, library);
        }
        if (!overridden) {
            descriptions.push_back(std::move(link));
        }
    }
};

InstalledLinks findInstalledLinks() {
    InstalledLinks found;
    for (const auto& folder : pluginFolders()) {
        for (const QFileInfo& library : QDir(folder).entryInfoList({"*.so"}, QDir::Files, QDir::Name)) {
            const QJsonObject metadata = QPluginLoader(library.absoluteFilePath()).metaData();
            if (metadata["IID"].toString() == THERMAROVER_LINK_PLUGIN) {
                const QByteArray linkJson = QJsonDocument(metadata["MetaData"].toObject()).toJson();
                found.add(library.absoluteFilePath(), LinkDescription::parse(linkJson.toStdString()));
            }
        }
    }
    std::ranges::stable_sort(found.descriptions, {}, &LinkDescription::order);
    return found;
}

const InstalledLinks& installedLinks() {
    static const InstalledLinks installed = findInstalledLinks();
    return installed;
}

/// Empty if no plugin reads it. A folder goes by the files in it.
QString captureLibraryFor(const std::filesystem::path& path) {
    const QFileInfo named(path);
    QFileInfoList files{named};
    if (named.isDir()) {
        files = QDir(path).entryInfoList(QDir::Files);
    }
    for (const QFileInfo& file : std::as_const(files)) {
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
        const Node* dock = site->dockOf(robot);
        return dock != nullptr ? dock->floor : "";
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

const std::vector<LinkDescription>& linkDescriptions() {
    return installedLinks().descriptions;
}

std::vector<LinkDescription> realRobotLinks() {
    std::vector<LinkDescription> links = linkDescriptions();
    std::erase_if(links, [](const LinkDescription& link) { return !link.realRobots || link.schemes.empty(); });
    return links;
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
    if (libraries.empty()) {
        throw InputError("this kind of link is not known", "Install the link plugins.");
    }
    const auto found = libraries.find(address.scheme);
    if (found == libraries.end()) {
        std::vector<std::string> schemes;
        for (const auto& library : libraries) {
            schemes.push_back(library.first + ":");
        }
        throw InputError("this kind of link is not known",
                         "An address begins with one of " + listed(schemes, schemes.size()) + ".");
    }
    QString library = found->second;
    if (address.scheme == "replay" && isCapture(address.path)) {
        library = captureLibraryFor(address.path);
    }
    const std::scoped_lock lock(loading);
    QPluginLoader loader(library);
    const auto* provider = qobject_cast<LinkProvider*>(loader.instance());
    if (provider == nullptr) {
        throw std::runtime_error("The plugin for " + address.scheme +
                                 " cannot be loaded: " + loader.errorString().toStdString());
    }
    return *provider;
}

} // namespace thermarover
