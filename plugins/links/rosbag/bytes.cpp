#include "bytes.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"

#include <bzlib.h>
#include <lz4frame.h>
#include <zstd.h>

namespace thermarover::bag {
namespace {

/// Bytes. A damaged size must not use up the memory.
constexpr std::uint64_t largestUnpackedSize = std::uint64_t{1} << 30U;

bool unpackLz4(std::string_view packed, std::string& bytes) {
    LZ4F_dctx* context = nullptr;
    LZ4F_createDecompressionContext(&context, LZ4F_VERSION);
    const std::unique_ptr<LZ4F_dctx, decltype(&LZ4F_freeDecompressionContext)> owner(context,
                                                                                     LZ4F_freeDecompressionContext);
    std::size_t written = bytes.size();
    std::size_t read = packed.size();
    return LZ4F_decompress(context, bytes.data(), &written, packed.data(), &read, nullptr) == 0 &&
           written == bytes.size();
}

bool unpackBz2(std::string packed, std::string& bytes) {
    auto written = static_cast<unsigned>(bytes.size());
    return BZ2_bzBuffToBuffDecompress(bytes.data(), &written, packed.data(), packed.size(), 0, 0) == BZ_OK &&
           written == bytes.size();
}

} // namespace

MappedFile::MappedFile(const std::filesystem::path& path) : file_(path) {
    requireReadableFile(path);
    const uchar* start = nullptr;
    if (file_.open(QIODevice::ReadOnly)) {
        start = file_.map(0, file_.size());
    }
    if (start == nullptr) {
        throw InputError({path}, "it cannot be read: " + file_.errorString().toStdString(), "Copy it to a local disk.");
    }
    bytes_ = {reinterpret_cast<const char*>(start), static_cast<std::size_t>(file_.size())};
}

std::string_view Bytes::take(std::uint64_t size) {
    if (size > rest.size()) {
        throw std::runtime_error("a part of the bag is not whole");
    }
    return std::exchange(rest, rest.substr(size)).substr(0, size);
}

std::string unpacked(std::string_view method, std::string_view packed, std::uint64_t size) {
    if (method.empty() || method == "none") {
        return std::string(packed);
    }
    if (size > largestUnpackedSize) {
        throw std::runtime_error("a part of the bag claims over a gigabyte");
    }
    std::string bytes(size, '\0');
    bool whole = false;
    if (method == "zstd") {
        whole = ZSTD_decompress(bytes.data(), size, packed.data(), packed.size()) == size;
    } else if (method == "lz4") {
        whole = unpackLz4(packed, bytes);
    } else if (method == "bz2") {
        whole = unpackBz2(std::string(packed), bytes);
    }
    if (!whole) {
        throw std::runtime_error("a part of the bag cannot be decompressed");
    }
    return bytes;
}

std::string unpackedMessage(std::string bytes) {
    constexpr std::string_view zstdMagic = "\x28\xB5\x2F\xFD";
    if (bytes.starts_with(zstdMagic)) {
        return unpacked("zstd", bytes, ZSTD_getFrameContentSize(bytes.data(), bytes.size()));
    }
    return bytes;
}

} // namespace thermarover::bag
