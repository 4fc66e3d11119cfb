#include "thermarover/extension/format_registry.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/installation.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/plugin.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <QDir>
#include <QJsonArray>
#include <QPluginLoader>
#include <mutex>

namespace thermarover {
namespace {

std::optional<Format> declaredFormat(const QFileInfo& library) {
    const QJsonObject metadata = QPluginLoader(library.absoluteFilePath()).metaData();
    const QJsonObject declared = metadata["MetaData"].toObject();
    const auto kind = fileKindNames.find(declared["kind"].toString().toStdString());
    if (metadata["IID"].toString() != THERMAROVER_FORMAT_PLUGIN || !kind) {
        return std::nullopt;
    }
    Format format{declared["name"].toString().toStdString(), *kind, {}, library.filesystemAbsoluteFilePath()};
    for (const auto& ending : declared["endings"].toArray()) {
        format.endings.push_back(ending.toString().toLower().toStdString());
    }
    return format;
}

template <typename Interface>
const Interface& pluginFor(const FormatRegistry& registry, const std::filesystem::path& file, FileKind kind,
                           const char* purpose) {
    static std::mutex loading;
    const Interface* plugin = nullptr;
    if (const Format* format = registry.find(file, kind)) {
        const std::scoped_lock lock(loading);
        QPluginLoader loader(QFileInfo(format->library).absoluteFilePath());
        if (loader.instance() == nullptr) {
            throw std::runtime_error(fmt::format("The plugin for {} cannot be loaded: {}", format->name,
                                                 loader.errorString().toStdString()));
        }
        plugin = qobject_cast<Interface*>(loader.instance());
    }
    if (plugin == nullptr) {
        throw InputError({file}, fmt::format("a file of this kind cannot be {}", purpose),
                         fmt::format("The known kinds are {}.", registry.describe(kind)));
    }
    return *plugin;
}

const CloudWriter& writerFor(const FormatRegistry& registry, const std::filesystem::path& file) {
    return pluginFor<CloudWriter>(registry, file,
                                  registry.find(file, FileKind::Model) != nullptr ? FileKind::Model : FileKind::Cloud,
                                  "written as a scan");
}

} // namespace

FormatRegistry::FormatRegistry(const std::vector<std::filesystem::path>& folders) {
    for (const auto& folder : folders) {
        for (const QFileInfo& library : QDir(folder).entryInfoList({"*.so"}, QDir::Files, QDir::Name)) {
            if (auto format = declaredFormat(library)) {
                formats_.push_back(std::move(*format));
            }
        }
    }
}

const FormatRegistry& FormatRegistry::installed() {
    static const FormatRegistry registry(pluginFolders());
    return registry;
}

const Format* FormatRegistry::find(const std::filesystem::path& file, FileKind kind) const {
    const std::string name = lowerCase(file.filename().string());
    const Format* best = nullptr;
    std::size_t longest = 0;
    for (const Format& format : formats_) {
        for (const std::string& ending : format.endings) {
            if (format.kind == kind && ending.size() > longest && name.ends_with("." + ending)) {
                longest = ending.size();
                best = &format;
            }
        }
    }
    return best;
}

bool FormatRegistry::isThermogram(const std::filesystem::path& file) const {
    try {
        return find(file, FileKind::Thermogram) != nullptr &&
               ((find(file, FileKind::Plan) == nullptr && find(file, FileKind::Cloud) == nullptr) ||
                pluginFor<ThermogramReader>(*this, file, FileKind::Thermogram, "read").recognises(file));
    } catch (const InputError&) {
        return false;
    }
}

CameraImage FormatRegistry::readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                           Warnings& warnings) const {
    requireReadableFile(file);
    const auto& reader = pluginFor<ThermogramReader>(*this, file, FileKind::Thermogram, "read as a thermogram");
    try {
        return reader.readThermogram(file, options, warnings);
    } catch (const ScaleInDoubt& doubt) {
        throw ScaleInDoubt({{file}, doubt.cause(), doubt.remedy()}, doubt.values());
    } catch (const InputError& error) {
        throw InputError({file, error.source().place}, error.cause(), error.remedy());
    }
}

PlanFile FormatRegistry::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                                  const Progress& progress) const {
    requireReadableFile(file);
    const auto& reader = pluginFor<PlanReader>(*this, file, FileKind::Plan, "read as a floor plan");
    return blamingFile(file, [&] { return reader.readPlan(file, options, progress); });
}

PointCloud FormatRegistry::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    requireReadableFile(file);
    const auto& reader = pluginFor<CloudReader>(*this, file, FileKind::Cloud, "read as a scan");
    return blamingFile(file, [&] { return reader.readCloud(file, progress); });
}

void FormatRegistry::writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                                const Progress& progress) const {
    writerFor(*this, file).writeCloud(cloud, file, progress);
}

bool FormatRegistry::canWriteCloud(const std::filesystem::path& file) const {
    try {
        writerFor(*this, file);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

std::string FormatRegistry::describe(FileKind kind) const {
    std::vector<std::string> names;
    for (const Format& format : formats_) {
        if (format.kind == kind) {
            names.push_back(fmt::format("{} (.{})", format.name, fmt::join(format.endings, ", .")));
        }
    }
    return names.empty() ? "none, because no plugin is installed" : listed(names, names.size());
}

} // namespace thermarover
