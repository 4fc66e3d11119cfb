#include "pcd_header.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

using HeaderEntries = std::map<std::string, std::vector<std::string_view>>;

constexpr std::size_t mostPcdColumns = 4096;

InputError badPcdHeader(const std::string& cause) {
    return {{{}, "header"}, cause, "Export the scan again."};
}

NumberType pcdType(std::string_view letter, std::string_view size) {
    using enum NumberType;
    static const std::map<std::string, NumberType> types{{"i1", Int8},    {"u1", UInt8},  {"i2", Int16}, {"u2", UInt16},
                                                         {"i4", Int32},   {"u4", UInt32}, {"i8", Int64}, {"u8", UInt64},
                                                         {"f4", Float32}, {"f8", Float64}};
    const auto found = types.find(lowerCase(letter) + std::string(size));
    if (found == types.end()) {
        throw badPcdHeader(fmt::format("no number has TYPE {} and SIZE {}", inQuotes(letter), inQuotes(size)));
    }
    return found->second;
}

void readColumns(HeaderEntries& entries, PcdHeader& header) {
    // The oldest files say COLUMNS for FIELDS.
    entries.try_emplace("fields", entries["columns"]);
    const auto& names = entries["fields"];
    const auto perField = [&](const char* key, std::string_view usual) {
        const auto& values = entries.try_emplace(lowerCase(key), names.size(), usual).first->second;
        if (values.size() != names.size()) {
            throw badPcdHeader(
                fmt::format("there are {} but {} entries of {}", counted(names.size(), "field"), values.size(), key));
        }
        return values;
    };
    const auto sizes = perField("SIZE", "4");
    const auto types = perField("TYPE", "F");
    const auto counts = perField("COUNT", "1");
    for (std::size_t field = 0; field < names.size(); ++field) {
        const NumberType type = pcdType(types[field], sizes[field]);
        const std::size_t count = parseCount(counts[field], "COUNT");
        if (header.columns.size() + count > mostPcdColumns) {
            throw badPcdHeader(fmt::format("a point has more than {} values", mostPcdColumns));
        }
        const std::string name = decodeText(std::string(names[field]));
        for (std::size_t i = 0; i < count; ++i) {
            PcdHeader::Column column{name, type, header.pointSize, count * sizeOf(type), i * sizeOf(type)};
            if (count > 1 && name != "_") {
                column.name = fmt::format("{}_{}", name, i);
            }
            header.columns.push_back(std::move(column));
        }
        header.pointSize += count * sizeOf(type);
    }
    if (header.columns.empty()) {
        throw badPcdHeader("there are no FIELDS");
    }
}

PcdHeader::Encoding encodingOf(const std::vector<std::string_view>& words) {
    std::string name;
    if (!words.empty()) {
        name = lowerCase(words.front());
    }
    if (name == "ascii") {
        return PcdHeader::Encoding::Text;
    }
    if (name == "binary") {
        return PcdHeader::Encoding::Binary;
    }
    if (name == "binary_compressed") {
        return PcdHeader::Encoding::Compressed;
    }
    throw badPcdHeader(fmt::format("DATA is {}, not ascii, binary or binary_compressed", inQuotes(name)));
}

std::size_t pointCount(HeaderEntries& entries) {
    const auto countOf = [&](const char* key) -> std::optional<std::size_t> {
        const auto& words = entries[lowerCase(key)];
        if (words.empty()) {
            return std::nullopt;
        }
        return parseCount(words.front(), key);
    };
    if (const auto points = countOf("POINTS")) {
        return *points;
    }
    const auto width = countOf("WIDTH");
    if (!width) {
        throw badPcdHeader("the number of POINTS is missing");
    }
    return static_cast<std::size_t>(
        std::min(0x1p53, static_cast<double>(*width) * static_cast<double>(countOf("HEIGHT").value_or(1))));
}

} // namespace

PcdHeader takePcdHeader(std::string_view& bytes) {
    constexpr std::size_t mostHeaderLines = 1000;
    PcdHeader header;
    HeaderEntries entries;
    while (!entries.contains("data")) {
        if (bytes.empty() || ++header.lines > mostHeaderLines) {
            if (!entries.contains("fields")) {
                throw InputError("this is not a PCD file", "Copy or export it again.");
            }
            throw InputError("the file is cut short within its header", "Copy or export it again.");
        }
        const auto words = splitWords(trimmed(takeLine(bytes)));
        if (!words.empty() && !words.front().starts_with('#')) {
            entries[lowerCase(words.front())].assign(words.begin() + 1, words.end());
        }
    }
    readColumns(entries, header);
    header.points = pointCount(entries);
    if (const auto viewpoint = parsePoint(entries["viewpoint"]); viewpoint != Point3{}) {
        header.viewpoint = viewpoint;
    }
    header.encoding = encodingOf(entries["data"]);
    return header;
}

} // namespace thermarover
