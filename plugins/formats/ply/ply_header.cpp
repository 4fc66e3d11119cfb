#include "ply_header.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

namespace thermarover {
namespace {

constexpr std::size_t mostPlyProperties = 4096;

InputError badPlyLine(const PlyHeader& header, const std::string& cause) {
    return {{{}, fmt::format("line {}", header.lines)}, cause, "Correct the header, or export the scan again."};
}

NumberType plyType(const PlyHeader& header, std::string_view word) {
    using enum NumberType;
    static const std::map<std::string, NumberType> types{
        {"char", Int8},       {"int8", Int8},      {"uchar", UInt8},    {"uint8", UInt8},   {"short", Int16},
        {"int16", Int16},     {"ushort", UInt16},  {"uint16", UInt16},  {"int", Int32},     {"int32", Int32},
        {"uint", UInt32},     {"uint32", UInt32},  {"int64", Int64},    {"uint64", UInt64}, {"float", Float32},
        {"float32", Float32}, {"double", Float64}, {"float64", Float64}};
    const auto found = types.find(lowerCase(word));
    if (found == types.end()) {
        throw badPlyLine(header, inQuotes(word) + " is not a type of number");
    }
    return found->second;
}

void readFormat(PlyHeader& header, const std::string& format) {
    if (format == "binary_little_endian") {
        header.byteOrder = std::endian::little;
    } else if (format == "binary_big_endian") {
        header.byteOrder = std::endian::big;
    } else if (format != "ascii") {
        throw badPlyLine(header, "the format " + inQuotes(format) + " is not known");
    }
}

/// The line is "property TYPE NAME" or "property list LENGTH_TYPE TYPE NAME". A name may have blanks.
void readProperty(PlyHeader& header, const std::vector<std::string_view>& words) {
    const bool list = words.size() > 1 && lowerCase(words[1]) == "list";
    const std::size_t nameAt = list ? 4 : 2;
    if (header.elements.empty() || words.size() <= nameAt) {
        throw badPlyLine(header, "the property has no element, type or name");
    }
    if (header.elements.back().properties.size() >= mostPlyProperties) {
        throw badPlyLine(header, fmt::format("there are more than {} properties", mostPlyProperties));
    }
    PlyHeader::Property property{decodeText(std::string(words[nameAt].begin(), words.back().end())),
                                 plyType(header, words[nameAt - 1])};
    if (list) {
        property.lengthType = plyType(header, words[2]);
    }
    header.elements.back().properties.push_back(std::move(property));
}

} // namespace

PlyHeader takePlyHeader(std::string_view& bytes) {
    PlyHeader header;
    bool begun = false;
    while (!bytes.empty()) {
        ++header.lines;
        const auto words = splitWords(trimmed(takeLine(bytes)));
        if (words.empty()) {
            continue;
        }
        const std::string keyword = lowerCase(words.front());
        if (!begun && keyword != "ply") {
            throw InputError("this is not a PLY file: it does not begin with \"ply\"", "Export the scan again.");
        }
        begun = true;
        if (keyword == "end_header") {
            return header;
        }
        if (keyword == "format" && words.size() > 1) {
            readFormat(header, lowerCase(words[1]));
        } else if (keyword == "element" && words.size() > 2) {
            header.elements.push_back(
                {lowerCase(words[1]), parseCount(words[2], fmt::format("line {}", header.lines))});
        } else if (keyword == "property") {
            readProperty(header, words);
        } else if (keyword == "comment" && words.size() == 5 && words[1] == "viewpoint") {
            header.viewpoint = parsePoint(std::span(words).subspan(2));
        }
    }
    throw InputError("the file is cut short within its header", "Copy or export it again.");
}

} // namespace thermarover
