#pragma once

#include <QFile>
#include <QtEndian>
#include <filesystem>

namespace thermarover::bag {

/// A file's bytes, which the system reads as they are needed. Throws InputError.
class MappedFile {
public:
    explicit MappedFile(const std::filesystem::path& path);
    std::string_view bytes() const { return bytes_; }

private:
    QFile file_;
    std::string_view bytes_;
};

/// Takes little-endian values from the front. Throws std::runtime_error beyond the end.
struct Bytes {
    std::string_view rest;

    std::string_view take(std::uint64_t size);

    template <typename Number>
    Number number() {
        return qFromLittleEndian<Number>(take(sizeof(Number)).data());
    }

    /// Takes a length, and then that many bytes.
    template <typename Length = quint32>
    std::string_view counted() {
        return take(number<Length>());
    }
};

/// By "bz2", "lz4" or "zstd"; "none" and "" change nothing. Throws std::runtime_error.
std::string unpacked(std::string_view method, std::string_view packed, std::uint64_t size);

/// A message that was compressed on its own by zstd, or else the same bytes.
std::string unpackedMessage(std::string bytes);

} // namespace thermarover::bag
