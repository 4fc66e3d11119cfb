#pragma once

#include <filesystem>
#include <memory>

namespace thermarover {

class FolderLock;

/// While it is held, no other program can save into a project's folder. The system releases it when its holder ends,
/// even by a crash, so no lock is ever stale.
using ProjectLock = std::shared_ptr<const FolderLock>;

/// Creates the folder if need be. Within one program all get the same lock. Where the folder cannot be written, or its
/// file system has no locks, it holds nothing.
/// Throws InputError if another program has it.
ProjectLock lockProject(const std::filesystem::path& folder);

/// Null if it is held, by this program or another.
ProjectLock lockIfUnused(const std::filesystem::path& folder);

} // namespace thermarover
