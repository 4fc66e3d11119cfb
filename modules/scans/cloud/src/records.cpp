#include "thermarover/cloud/records.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace thermarover {
namespace {

template <typename Number>
double decodeAs(const char* bytes, std::endian order) {
    std::array<char, sizeof(Number)> copy{};
    std::memcpy(copy.data(), bytes, copy.size());
    if (order != std::endian::native) {
        std::reverse(copy.begin(), copy.end());
    }
    return static_cast<double>(std::bit_cast<Number>(copy));
}

bool isBlank(char letter) {
    return static_cast<unsigned char>(letter) <= ' ';
}

void appendColour(std::string& bytes, const Rgb& colour, ColourLayout layout) {
    if (layout == ColourLayout::Bytes) {
        appendBytes(bytes, colour);
    } else {
        appendBytes(bytes, std::array<std::uint8_t, 4>{colour[2], colour[1], colour[0], 255});
    }
}

} // namespace

std::size_t sizeOf(NumberType type) {
    constexpr std::array<std::size_t, 10> sizes{1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return sizes.at(static_cast<std::size_t>(type));
}

double decodeNumber(const char* bytes, NumberType type, std::endian order) {
    constexpr std::array decoders{decodeAs<std::int8_t>,   decodeAs<std::uint8_t>,  decodeAs<std::int16_t>,
                                  decodeAs<std::uint16_t>, decodeAs<std::int32_t>,  decodeAs<std::uint32_t>,
                                  decodeAs<std::int64_t>,  decodeAs<std::uint64_t>, decodeAs<float>,
                                  decodeAs<double>};
    return decoders[static_cast<std::size_t>(type)](bytes, order);
}

std::span<const double> NumberLines::next() {
    numbers_.clear();
    while (numbers_.empty() && !text_.empty()) {
        ++line_;
        const std::string_view line = takeLine(text_);
        auto start = std::find_if_not(line.begin(), line.end(), isBlank);
        while (start != line.end() && *start != '#') {
            const auto end = std::find_if(start, line.end(), isBlank);
            const std::string_view word(start, end);
            auto number = parseNumber(word);
            if (!number) {
                // Programs that print in the user's locale write decimal commas.
                number = parseTypedNumber(word);
            }
            if (!number) {
                fail(inQuotes(word) + " is not a number");
            }
            numbers_.push_back(*number);
            start = std::find_if_not(end, line.end(), isBlank);
        }
    }
    return numbers_;
}

void NumberLines::fail(const std::string& cause) const {
    throw InputError({{}, fmt::format("line {}", line_)}, cause, "Correct the line, or export the scan again.");
}

std::size_t parseCount(std::string_view word, const std::string& place) {
    const auto count = parseNumber(word);
    if (!count || !(*count >= 0 && *count < 0x1p53) || *count != std::floor(*count)) {
        throw InputError({{}, place}, inQuotes(word) + " is not a count", "Export the scan again.");
    }
    return static_cast<std::size_t>(*count);
}

InputError cutShort(std::size_t claimed, std::size_t held) {
    return {fmt::format("the file is cut short: its header promises {}, and it holds at most {}",
                        counted(claimed, "point"), held),
            "Copy or export it again."};
}

std::string readPointFile(const std::filesystem::path& file) {
    std::string bytes = readBytes(file);
    const std::string_view start = std::string_view(bytes).substr(0, 200);
    const bool wide = start.substr(0, 4).find('\0') != std::string_view::npos;
    const bool oldMacLines = start.find('\r') != std::string_view::npos && bytes.find('\n') == std::string::npos;
    if (wide || oldMacLines) {
        return decodeText(std::move(bytes));
    }
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    if (bytes.starts_with(byteOrderMark)) {
        bytes.erase(0, byteOrderMark.size());
    }
    return bytes;
}

std::optional<Point3> parsePoint(std::span<const std::string_view> words) {
    if (words.size() < 3) {
        return std::nullopt;
    }
    Point3 point{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const auto value = parseTypedNumber(words[axis]);
        if (!value || std::abs(*value) > 1e12) {
            return std::nullopt;
        }
        point[axis] = *value;
    }
    return point;
}

std::string asOneWord(std::string name) {
    std::replace_if(name.begin(), name.end(), isBlank, '_');
    return name;
}

void writeRecords(AtomicFile& output, const PointCloud& cloud, ColourLayout layout, const Progress& progress) {
    constexpr std::size_t chunk = 1 << 20;
    std::string bytes;
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        progress.reportStep(point, cloud.size());
        if (needsDoubles(cloud)) {
            appendBytes(bytes, cloud.position(point));
        } else {
            appendBytes(bytes, cloud.offsets[point]);
        }
        if (!cloud.colours.empty()) {
            appendColour(bytes, cloud.colours[point], layout);
        }
        for (const ScalarField& field : cloud.fields) {
            appendBytes(bytes, field.values[point]);
        }
        if (bytes.size() > chunk) {
            output.write(bytes);
            bytes.clear();
        }
    }
    output.write(bytes);
}

} // namespace thermarover
