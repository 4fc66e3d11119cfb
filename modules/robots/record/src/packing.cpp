#include "packing.hpp"

#include <fmt/format.h>
#include <zstd.h>

#include <cstring>

namespace thermarover::record {
namespace {

constexpr std::size_t wordSize = sizeof(std::uint32_t);
constexpr std::string_view plainMethod = "zstd";
constexpr std::string_view deltaMethod = "zstd-delta-";

std::string compressed(std::string_view bytes) {
    const std::unique_ptr<ZSTD_CCtx, std::size_t (*)(ZSTD_CCtx*)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    std::string frame(ZSTD_compressBound(bytes.size()), '\0');
    const std::size_t size = ZSTD_compress2(context.get(), frame.data(), frame.size(), bytes.data(), bytes.size());
    if (ZSTD_isError(size) != 0) {
        throw std::bad_alloc();
    }
    frame.resize(size);
    return frame;
}

std::string decompressed(std::string_view frame) {
    constexpr unsigned long long largestMessage = 1'000'000'000; // That of a value in SQLite.
    const unsigned long long size = ZSTD_getFrameContentSize(frame.data(), frame.size());
    if (size > largestMessage) {
        throw std::runtime_error("not a frame of zstd");
    }
    std::string bytes(size, '\0');
    if (ZSTD_decompress(bytes.data(), bytes.size(), frame.data(), frame.size()) != size) {
        throw std::runtime_error("a damaged frame of zstd");
    }
    return bytes;
}

/// Neighbouring floats differ in their low bits only. So each word becomes its difference from the one `stride` before
/// it, in zigzag code, and the first bytes of all words are put before their second bytes, and so on.
std::string deltaPlanesOf(std::string_view bytes, std::size_t stride) {
    std::vector<std::uint32_t> words(bytes.size() / wordSize);
    std::memcpy(words.data(), bytes.data(), words.size() * wordSize);
    std::string planes(bytes);
    for (std::size_t word = 0; word < words.size(); ++word) {
        const std::uint32_t delta = words[word] - (word >= stride ? words[word - stride] : 0);
        const std::uint32_t zigzag = (delta << 1) ^ (0U - (delta >> 31));
        for (std::size_t plane = 0; plane < wordSize; ++plane) {
            planes[plane * words.size() + word] = static_cast<char>(zigzag >> (8 * plane));
        }
    }
    return planes;
}

std::string bytesOfDeltaPlanes(std::string planes, std::size_t stride) {
    std::vector<std::uint32_t> words(planes.size() / wordSize);
    for (std::size_t word = 0; word < words.size(); ++word) {
        std::uint32_t zigzag = 0;
        for (std::size_t plane = 0; plane < wordSize; ++plane) {
            zigzag |= std::uint32_t{static_cast<unsigned char>(planes[plane * words.size() + word])} << (8 * plane);
        }
        words[word] = ((zigzag >> 1) ^ (0U - (zigzag & 1))) + (word >= stride ? words[word - stride] : 0);
    }
    std::copy_n(reinterpret_cast<const char*>(words.data()), words.size() * wordSize, planes.begin());
    return planes;
}

/// How many floats make one point or pixel.
std::size_t strideOf(const std::string& kind) {
    if (kind == "cloud") {
        return 3;
    }
    return kind == "laser" ? 2 : 1;
}

} // namespace

Packed pack(const Encoded& encoded) {
    Packed best{"", encoded.data};
    if (encoded.data.size() < wordSize) {
        return best;
    }
    const std::size_t stride = strideOf(encoded.kind);
    for (Packed& other : std::array<Packed, 2>{
             {{std::string(plainMethod), compressed(encoded.data)},
              {fmt::format("{}{}", deltaMethod, stride), compressed(deltaPlanesOf(encoded.data, stride))}}}) {
        if (other.bytes.size() < best.bytes.size()) {
            best = std::move(other);
        }
    }
    return best;
}

std::string unpack(Packed packed) {
    if (packed.method.empty()) {
        return std::move(packed.bytes);
    }
    if (packed.method == plainMethod) {
        return decompressed(packed.bytes);
    }
    for (const std::size_t stride : {1, 2, 3}) {
        if (packed.method == fmt::format("{}{}", deltaMethod, stride)) {
            return bytesOfDeltaPlanes(decompressed(packed.bytes), stride);
        }
    }
    throw std::runtime_error("an unknown way of packing");
}

} // namespace thermarover::record
