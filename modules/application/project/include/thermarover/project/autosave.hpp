#pragma once

#include "thermarover/project/project.hpp"
#include "thermarover/project/project_lock.hpp"

#include <filesystem>
#include <optional>

namespace thermarover {

/// A copy of unsaved work, in a folder of its own under `root`. It is an ordinary project. The folder is locked while
/// this lives and stays after it, so one that is found unlocked is work that nobody saved or gave up.
class Autosave {
public:
    /// Throws InputError if `root` cannot be written.
    explicit Autosave(const std::filesystem::path& root);
    /// The latest copy that was left behind. Folders that hold no work are removed on the way.
    static std::optional<Autosave> findAbandoned(const std::filesystem::path& root);

    const std::filesystem::path& folder() const { return folder_; }
    /// `home` is the project's own folder, or empty. Throws InputError.
    void keep(Project project, const std::filesystem::path& home, const Progress& progress = {}) const;
    /// Where the work belongs: empty if nowhere, or if the project there has been saved since.
    std::filesystem::path home() const;
    /// Loads the copy, with the mission records of its home. Throws InputError.
    Project load(const Progress& progress = {}) const;

    /// The work has been saved. The assets stay, since the next copy is likely to need them.
    void withdraw() const;
    void discard() const;

private:
    Autosave(std::filesystem::path folder, ProjectLock lock) : folder_(std::move(folder)), lock_(std::move(lock)) {}

    std::filesystem::path folder_;
    ProjectLock lock_;
};

} // namespace thermarover
