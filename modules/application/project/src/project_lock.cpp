#include "thermarover/project/project_lock.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <map>
#include <mutex>

namespace thermarover {

class FolderLock {
public:
    // A file, because network file systems lock only what is open for writing.
    explicit FolderLock(const std::filesystem::path& folder)
        : descriptor_(::open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666)) {}
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock() {
        if (descriptor_ >= 0) {
            ::close(descriptor_);
        }
    }

    /// Fails only if another program holds the lock.
    bool take() const {
        return descriptor_ < 0 || ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
    }

private:
    int descriptor_;
};

namespace {

ProjectLock lockFolder(const std::filesystem::path& folder, bool mayShare) {
    static std::mutex mutex;
    static std::map<std::filesystem::path, std::weak_ptr<const FolderLock>> held;
    createFolder(folder);
    const std::scoped_lock guard(mutex);
    std::erase_if(held, [](const auto& entry) { return entry.second.expired(); });
    std::weak_ptr<const FolderLock>& own = held[std::filesystem::weakly_canonical(folder / ".lock")];
    if (ProjectLock lock = own.lock()) {
        if (!mayShare) {
            return nullptr;
        }
        return lock;
    }
    ProjectLock lock = std::make_shared<const FolderLock>(folder);
    if (!lock->take()) {
        return nullptr;
    }
    own = lock;
    return lock;
}

} // namespace

ProjectLock lockProject(const std::filesystem::path& folder) {
    ProjectLock lock = lockFolder(folder, true);
    if (!lock) {
        throw InputError({folder}, "another Thermarover has this project open for changes",
                         "Close it there, or work on a copy.");
    }
    return lock;
}

ProjectLock lockIfUnused(const std::filesystem::path& folder) {
    return lockFolder(folder, false);
}

} // namespace thermarover
