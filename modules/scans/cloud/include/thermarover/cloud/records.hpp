#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/progress.hpp"

#include <bit>
#include <span>
#include <string_view>

/// What the readers and writers of point files share: numbers in binary and in text.
namespace thermarover {

enum class NumberType { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float32, Float64 };

/// In bytes.
std::size_t sizeOf(NumberType type);

/// The number stored at `bytes`, which need no alignment.
double decodeNumber(const char* bytes, NumberType type, std::endian order = std::endian::little);

/// Reads lines of numbers between white space, whatever the locale. Empty lines are passed over.
class NumberLines {
public:
    /// `firstLine` is the number that the text's first line has in its file.
    NumberLines(std::string_view text, std::size_t firstLine) : text_(text), line_(firstLine - 1) {}

    /// The numbers of the next line; none at the end. Throws InputError at a word that is no number.
    std::span<const double> next();

    /// Throws InputError that names the line last read.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    std::string_view text_;
    std::size_t line_;
    std::vector<double> numbers_;
};

/// A count in a header. Throws InputError, naming `place`, unless `word` is a whole number of zero or more.
std::size_t parseCount(std::string_view word, const std::string& place);

/// The error for a file that holds fewer points than its header says.
InputError cutShort(std::size_t claimed, std::size_t held);

/// The bytes of a file with a text header, without a byte-order mark. A file in UTF-16, or with the line ends of
/// old Macs, can only be text throughout and is decoded whole.
std::string readPointFile(const std::filesystem::path& file);

/// Three numbers, if `words` starts with such and they are finite.
std::optional<Point3> parsePoint(std::span<const std::string_view> words);

template <typename Value>
void appendBytes(std::string& bytes, const Value& value) {
    static_assert(std::endian::native == std::endian::little, "numbers are written as they lie in memory");
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

/// A field's name for a header, with underscores for its blanks.
std::string asOneWord(std::string name);

inline bool needsDoubles(const PointCloud& cloud) {
    return cloud.origin != Point3{};
}

enum class ColourLayout {
    Bytes, ///< Red, green and blue.
    Packed ///< 0xFFRRGGBB.
};

/// Each point's position, colour and fields, in little-endian binary.
void writeRecords(AtomicFile& output, const PointCloud& cloud, ColourLayout layout, const Progress& progress);

} // namespace thermarover
