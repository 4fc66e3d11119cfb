#include "thermarover/core/files.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <fstream>

namespace thermarover {
namespace fs = std::filesystem;
namespace {

std::string describeErrno(int error) {
    return lowerCase(std::generic_category().message(error));
}

fs::path folderOf(const fs::path& file) {
    if (file.has_parent_path()) {
        return file.parent_path();
    }
    return ".";
}

/// A draft without a name vanishes with a program that is killed. Not every file system has them.
int openNameless(const fs::path& folder) {
    static const bool canBeNamed = ::access("/proc/self/fd", X_OK) == 0;
    if (!canBeNamed) {
        return -1;
    }
    return ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
}

/// Links a nameless draft into its folder. Returns true also if it has a name already.
bool giveName(int descriptor, const fs::path& name) {
    if (struct stat status{}; ::fstat(descriptor, &status) != 0 || status.st_nlink > 0) {
        return true;
    }
    ::unlink(name.c_str());
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor);
    return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

/// A rename only survives a power cut once its folder has reached the disk too.
void flushFolderOf(const fs::path& file) {
    const int folder = ::open(folderOf(file).c_str(), O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        ::fsync(folder);
        ::close(folder);
    }
}

} // namespace

void requireReadableFile(const fs::path& file) {
    struct stat status {};
    if (::stat(file.c_str(), &status) != 0 && errno == ENOENT) {
        throw InputError({file}, "there is no such file", "Check its name and folder.");
    }
    if (::access(file.c_str(), R_OK) != 0) {
        throw InputError({file}, "cannot be read: " + describeErrno(errno), "Check its path and permissions.");
    }
    if (S_ISDIR(status.st_mode)) {
        throw InputError({file}, "this is a folder", "Choose a file.");
    }
    if (!S_ISREG(status.st_mode)) {
        throw InputError({file}, "this is not an ordinary file", "Choose a file.");
    }
    if (status.st_size == 0) {
        throw InputError({file}, "the file is empty", "Copy or export it again.");
    }
}

std::string readBytes(const fs::path& file, std::size_t limit) {
    requireReadableFile(file);
    // No scan of this size has more points than 32 bits can number.
    constexpr double mostBytes = 16e9;
    const auto size = std::min<std::uintmax_t>(fs::file_size(file), limit);
    const auto tooLarge = [&](const char* than) {
        return InputError({file},
                          fmt::format("it has {:.1f} GB, which is more than {}", static_cast<double>(size) / 1e9, than),
                          "Split it, or thin it.");
    };
    if (static_cast<double>(size) > mostBytes) {
        throw tooLarge("the limit of 16 GB");
    }
    std::string bytes;
    try {
        bytes.resize(size);
    } catch (const std::bad_alloc&) {
        throw tooLarge("there is memory for");
    }
    std::ifstream stream(file, std::ios::binary);
    if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
        throw InputError({file}, "cannot be read to its end", "Check the disk that it is on.");
    }
    return bytes;
}

std::string readText(const fs::path& file) {
    return blamingFile(file, [&] { return decodeText(readBytes(file)); });
}

void createFolder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) {
        throw InputError({folder}, "the folder cannot be made: " + lowerCase(error.message()),
                         "Choose another folder.");
    }
}

AtomicFile::AtomicFile(fs::path target) : target_(std::move(target)) {
    struct stat status {};
    const bool exists = ::stat(target_.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        throw InputError({target_}, "this is not an ordinary file, so it cannot be replaced", "Choose another name.");
    }
    if (exists && fs::is_symlink(target_)) {
        target_ = fs::canonical(target_);
    }
    static std::atomic<unsigned> drafts = 0;
    draft_ = target_.parent_path() / fmt::format(".thermarover-{}-{}.part", ::getpid(), drafts++);
    descriptor_ = openNameless(folderOf(target_));
    if (descriptor_ < 0) {
        descriptor_ = ::open(draft_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666);
    }
    if (descriptor_ < 0) {
        fail(errno);
    }
    if (exists) {
        ::fchmod(descriptor_, status.st_mode & 0777);
    }
}

AtomicFile::~AtomicFile() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
        ::unlink(draft_.c_str());
    }
}

void AtomicFile::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            fail(errno);
        }
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
}

void AtomicFile::commit() {
    if (::fsync(descriptor_) != 0 || !giveName(descriptor_, draft_) || ::rename(draft_.c_str(), target_.c_str()) != 0) {
        fail(errno);
    }
    ::close(descriptor_);
    descriptor_ = -1;
    flushFolderOf(target_);
}

void AtomicFile::fail(int error) const {
    if (error == ENOENT) {
        throw InputError({target_}, "cannot be written, because its folder does not exist", "Create the folder first.");
    }
    throw InputError({target_}, "cannot be written: " + describeErrno(error),
                     "Choose a folder that you may write to and that has room.");
}

void writeFile(const fs::path& file, std::string_view bytes) {
    AtomicFile draft(file);
    draft.write(bytes);
    draft.commit();
}

} // namespace thermarover
