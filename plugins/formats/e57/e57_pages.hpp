#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/progress.hpp"

#include <cstdint>
#include <cstring>

/// An E57 file is a row of pages, each of which ends in a checksum. A physical offset counts the checksums, and a
/// logical offset or length does not.
namespace thermarover::e57 {

inline constexpr std::string_view signature = "ASTM-E57";
inline constexpr std::uint64_t pageSize = 1024;
inline constexpr std::uint64_t pageContent = 1020;

struct FileHeader {
    std::array<char, 8> signature{};
    std::uint32_t majorVersion = 1;
    std::uint32_t minorVersion = 0;
    std::uint64_t physicalLength = 0;
    std::uint64_t xmlPhysicalOffset = 0;
    std::uint64_t xmlLogicalLength = 0;
    std::uint64_t pageSize = e57::pageSize;
};
static_assert(sizeof(FileHeader) == 48);

constexpr std::uint64_t physicalOffset(std::uint64_t logical) {
    return logical / pageContent * pageSize + logical % pageContent;
}

InputError damaged(const std::string& cause);

/// Takes `length` bytes off the front. Throws InputError if there are fewer.
std::string_view take(std::string_view& bytes, std::uint64_t length);

template <typename Value>
Value take(std::string_view& bytes) {
    Value value;
    std::memcpy(&value, take(bytes, sizeof value).data(), sizeof value);
    return value;
}

/// The content of a file whose checksums are right.
class Pages {
public:
    /// Throws InputError if they are not, or if it is no E57 file.
    Pages(std::string file, const Progress& progress);

    std::string_view xml() const;
    /// Everything from a physical offset on.
    std::string_view from(std::uint64_t physical) const;
    std::uint64_t size() const { return content_.size(); }

private:
    FileHeader header_;
    std::string content_;
};

class PageWriter {
public:
    explicit PageWriter(const std::filesystem::path& file) : output_(file) {}

    void write(std::string_view content);
    /// Fills the last page.
    void commit();

private:
    AtomicFile output_;
    std::string unwritten_;
};

} // namespace thermarover::e57
