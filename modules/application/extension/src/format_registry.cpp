#include "thermarover/extension/format_registry.hpp"

#include "accounting.hpp"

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
#include <set>

namespace thermarover {
namespace {

/// The format among `others` whose files `format` would write instead; null if there is none.
const Format* formatReplacedBy(const Format& format, std::span<const Format> others) {
    if (format.kind != FileKind::Cloud && format.kind != FileKind::Model) {
        return nullptr;
    }
    for (const Format& other : others) {
        const bool sharesEnding = std::ranges::find_first_of(format.endings, other.endings) != format.endings.end();
        if (sharesEnding && (other.writesClouds || other.writesMeshes)) {
            return &other;
        }
    }
    return nullptr;
}

/// `later` are the formats of the plugins that this one takes precedence over.
std::optional<Format> declaredFormat(const QFileInfo& library, std::span<const Format> later) {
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
    // A description may be older than these members. The plugin then does what the one that it replaces did.
    Format usual;
    if (const Format* replaced = formatReplacedBy(format, later)) {
        usual = *replaced;
    }
    format.writesClouds = declared["writes_clouds"].toBool(usual.writesClouds);
    format.writesMeshes = declared["writes_meshes"].toBool(usual.writesMeshes || format.kind == FileKind::Model);
    format.wantsBakedColours = declared["baked_colours"].toBool(usual.wantsBakedColours);
    return format;
}

template <typename Interface>
const Interface* pluginOf(const Format& format) {
    static std::mutex loading;
    const std::scoped_lock lock(loading);
    QPluginLoader loader(QFileInfo(format.library).absoluteFilePath());
    if (loader.instance() == nullptr) {
        throw std::runtime_error(
            fmt::format("The plugin for {} cannot be loaded: {}", format.name, loader.errorString().toStdString()));
    }
    return qobject_cast<Interface*>(loader.instance());
}

template <typename Interface>
const Interface& pluginFor(const FormatRegistry& registry, const std::filesystem::path& file, FileKind kind,
                           const char* purpose) {
    const Interface* plugin = nullptr;
    if (const Format* format = registry.find(file, kind)) {
        plugin = pluginOf<Interface>(*format);
    }
    if (plugin == nullptr) {
        throw InputError({file}, fmt::format("a file of this kind cannot be {}", purpose),
                         fmt::format("The known kinds are {}.", registry.describe(kind)));
    }
    return *plugin;
}

/// Many makers' thermograms are JPEG files, so each reader of the file's ending is asked. Null if none knows it.
const ThermogramReader* readerThatRecognises(std::span<const Format> formats, const std::filesystem::path& file) {
    const std::string name = lowerCase(file.filename().string());
    const auto fits = [&](const std::string& ending) { return name.ends_with("." + ending); };
    for (const Format& format : formats) {
        if (format.kind != FileKind::Thermogram || std::ranges::none_of(format.endings, fits)) {
            continue;
        }
        try {
            if (const auto* reader = pluginOf<ThermogramReader>(format);
                reader != nullptr && reader->recognises(file)) {
                return reader;
            }
        } catch (const InputError&) {
            continue;
        }
    }
    return nullptr;
}

/// Of a model format and a cloud format with the same ending, the model format writes the file.
FileKind kindForWriting(const FormatRegistry& registry, const std::filesystem::path& file) {
    if (registry.find(file, FileKind::Model) != nullptr) {
        return FileKind::Model;
    }
    return FileKind::Cloud;
}

const CloudWriter& writerFor(const FormatRegistry& registry, const std::filesystem::path& file) {
    return pluginFor<CloudWriter>(registry, file, kindForWriting(registry, file), "written as a scan");
}

std::vector<Format> formatsWith(std::vector<Format> formats, bool Format::*ability) {
    std::erase_if(formats, [&](const Format& format) { return !(format.*ability); });
    return formats;
}

} // namespace

std::string adviceOnEndings(std::span<const Format> formats) {
    std::set<std::string> endings;
    for (const Format& format : formats) {
        endings.insert(format.endings.begin(), format.endings.end());
    }
    if (endings.empty()) {
        return "Install a plugin that writes such files.";
    }
    const std::string last = endings.extract(std::prev(endings.end())).value();
    if (endings.empty()) {
        return fmt::format("End its name with .{}.", last);
    }
    return fmt::format("End its name with .{} or .{}.", fmt::join(endings, ", ."), last);
}

FormatRegistry::FormatRegistry(const std::vector<std::filesystem::path>& folders) {
    QFileInfoList libraries;
    for (const auto& folder : folders) {
        libraries += QDir(folder).entryInfoList({"*.so"}, QDir::Files, QDir::Name);
    }
    // From the last, so that each plugin knows those that it replaces.
    for (auto library = libraries.crbegin(); library != libraries.crend(); ++library) {
        if (auto format = declaredFormat(*library, formats_)) {
            formats_.insert(formats_.begin(), std::move(*format));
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

const Format* FormatRegistry::findForWriting(const std::filesystem::path& file) const {
    return find(file, kindForWriting(*this, file));
}

std::vector<Format> FormatRegistry::cloudWriters() const {
    return formatsWith(formats_, &Format::writesClouds);
}

std::vector<Format> FormatRegistry::meshWriters() const {
    return formatsWith(formats_, &Format::writesMeshes);
}

bool FormatRegistry::isThermogram(const std::filesystem::path& file) const {
    if (find(file, FileKind::Thermogram) == nullptr) {
        return false;
    }
    if (find(file, FileKind::Plan) == nullptr && find(file, FileKind::Cloud) == nullptr) {
        return true;
    }
    return readerThatRecognises(formats_, file) != nullptr;
}

CameraImage FormatRegistry::readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                           Warnings& warnings) const {
    Account account;
    account.allowGuesses(true);
    CameraImage image = readThermogram(file, options, account);
    std::ranges::copy(account.warnings(), std::back_inserter(warnings));
    return image;
}

CameraImage FormatRegistry::readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                           Account& account) const {
    requireReadableFile(file);
    const ThermogramReader* reader = readerThatRecognises(formats_, file);
    if (reader == nullptr) {
        // It says what is wrong with the file.
        reader = &pluginFor<ThermogramReader>(*this, file, FileKind::Thermogram, "read as a thermogram");
    }
    account.begin(file);
    try {
        CameraImage image = reader->readAccountedThermogram(file, options, account);
        accountFor(image, options, account);
        return image;
    } catch (const ScaleInDoubt& doubt) {
        throw ScaleInDoubt({{file}, doubt.cause(), doubt.remedy()}, doubt.values());
    } catch (const Question&) {
        throw;
    } catch (const InputError& error) {
        throw InputError({file, error.source().place}, error.cause(), error.remedy());
    }
}

PlanFile FormatRegistry::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                                  const Progress& progress) const {
    return readPlanAs("", file, options, progress);
}

PlanFile FormatRegistry::readPlanAs(const std::string& ending, const std::filesystem::path& file,
                                    const PlanReadOptions& options, const Progress& progress) const {
    requireReadableFile(file);
    const std::filesystem::path named = file.string() + ending;
    // A TIFF or a PNG of sixteen bits may be either.
    if (has({".jpg", ".jpeg", ".bmp"}, lowerCase(named.extension().string())) && isThermogram(file)) {
        throw InputError({file}, "this is a thermogram, not a floor plan", "Add it to a project's pictures.");
    }
    const auto& reader = pluginFor<PlanReader>(*this, named, FileKind::Plan, "read as a floor plan");
    PlanFile plan = blamingFile(file, [&] { return reader.readPlan(file, options, progress); });
    completeAccount(plan, file);
    return plan;
}

PointCloud FormatRegistry::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    Account unread;
    unread.allowGuesses(true);
    return readCloud(file, unread, progress);
}

PointCloud FormatRegistry::readCloud(const std::filesystem::path& file, Account& account,
                                     const Progress& progress) const {
    requireReadableFile(file);
    const auto& reader = pluginFor<CloudReader>(*this, file, FileKind::Cloud, "read as a scan");
    account.begin(file);
    PointCloud cloud = blamingFile(file, [&] { return reader.readAccountedCloud(file, account, progress); });
    accountFor(cloud, account);
    return cloud;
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
    if (names.empty()) {
        return "none, because no plugin is installed";
    }
    return listed(names, names.size());
}

} // namespace thermarover
