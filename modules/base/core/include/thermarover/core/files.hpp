#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace thermarover {

/// Throws an InputError that says why, unless `file` is a readable file with something in it.
void requireReadableFile(const std::filesystem::path& file);

/// The bytes of a file, or its first `limit` bytes. Throws InputError if it is missing, unreadable or empty.
std::string readBytes(const std::filesystem::path& file, std::size_t limit = std::string::npos);

/// The text of a file as UTF-8 with "\n" line ends, however it was saved (see decodeText).
std::string readText(const std::filesystem::path& file);

/// Creates `folder` and its parents. Throws InputError if that is not possible.
void createFolder(const std::filesystem::path& folder);

/// A file that appears whole or not at all: it is written beside its target and renamed by `commit`.
/// Without a commit the target stays as it was. Failures throw InputError.
class AtomicFile {
public:
    explicit AtomicFile(std::filesystem::path target);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    void write(std::string_view bytes);
    void commit();

private:
    [[noreturn]] void fail(int error) const;

    std::filesystem::path target_;
    std::filesystem::path draft_;
    int descriptor_ = -1;
};

/// Replaces `file` by `bytes` through an AtomicFile.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

} // namespace thermarover
