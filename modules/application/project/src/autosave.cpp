#include "thermarover/project/autosave.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// This file holds, separated by null bytes: the time of the home's last save, the home, and the paths of the records,
/// which are too large to copy.
constexpr const char* homeFileName = "home";

std::filesystem::file_time_type timeOfLastSave(const std::filesystem::path& folder) {
    std::error_code ignored;
    return std::filesystem::last_write_time(folder / projectFileName, ignored);
}

std::string stampOf(const std::filesystem::path& folder) {
    return std::to_string(timeOfLastSave(folder).time_since_epoch().count());
}

std::vector<std::string> homeEntriesOf(const std::filesystem::path& folder) {
    try {
        const std::string text = readBytes(folder / homeFileName);
        const auto entries = splitAt(text, '\0');
        return {entries.begin(), entries.end()};
    } catch (const InputError&) {
        return {}; // The work itself can still be recovered.
    }
}

} // namespace

Autosave::Autosave(const std::filesystem::path& root) : folder_(root / newAssetId()), lock_(lockProject(folder_)) {}

std::optional<Autosave> Autosave::findAbandoned(const std::filesystem::path& root) {
    std::optional<Autosave> latest;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(root, ignored)) {
        if (!entry.is_directory()) {
            continue;
        }
        const Autosave found(entry.path(), lockIfUnused(entry.path()));
        if (!found.lock_) {
            continue;
        }
        if (!isProject(found.folder_)) {
            found.discard();
        } else if (!latest || timeOfLastSave(found.folder_) > timeOfLastSave(latest->folder_)) {
            latest = found;
        }
    }
    return latest;
}

void Autosave::keep(Project project, const std::filesystem::path& home, const Progress& progress) const {
    std::string entries = stampOf(home) + '\0';
    if (!home.empty()) {
        entries += std::filesystem::absolute(home).string();
    }
    for (const std::filesystem::path& record : std::exchange(project.records, {})) {
        entries += '\0' + std::filesystem::absolute(record).string();
    }
    writeFile(folder_ / homeFileName, entries);
    saveDraft(project, folder_, progress);
}

std::filesystem::path Autosave::home() const {
    const std::vector<std::string> entries = homeEntriesOf(folder_);
    if (entries.size() < 2) {
        return {};
    }
    const std::string& stamp = entries[0];
    std::filesystem::path folder = entries[1];
    if (!isProject(folder) || stamp != stampOf(folder)) {
        return {};
    }
    return folder;
}

Project Autosave::load(const Progress& progress) const {
    Project project = loadProject(folder_, progress);
    const std::vector<std::string> entries = homeEntriesOf(folder_);
    for (std::size_t entry = 2; entry < entries.size(); ++entry) {
        project.records.emplace_back(entries[entry]);
    }
    return project;
}

void Autosave::withdraw() const {
    std::error_code ignored;
    std::filesystem::remove(folder_ / projectFileName, ignored);
}

void Autosave::discard() const {
    withdraw();
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

} // namespace thermarover
