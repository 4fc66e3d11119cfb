#include "pcd_plugin.hpp"

#include "pcd_header.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <pcl/io/lzf.h>

namespace thermarover {
namespace {

CloudBuilder builderFor(const PcdHeader& header) {
    std::vector<std::string> names;
    names.reserve(header.columns.size());
    for (const PcdHeader::Column& column : header.columns) {
        names.push_back(column.name);
    }
    return {names, header.points};
}

/// PCL keeps a packed colour in the bits of a float.
bool isColourInFloat(const PcdHeader::Column& column) {
    return column.type == NumberType::Float32 && isPackedColourName(column.name);
}

/// In text, old files print that float and newer ones the whole number that has its bits.
double packedColourOfText(double value) {
    const bool whole = value == std::floor(value) && value >= 0 && value < 0x1p32;
    const bool fitsFloat = std::abs(value) <= std::numeric_limits<float>::max();
    if (whole || !fitsFloat) {
        return value;
    }
    return std::bit_cast<std::uint32_t>(static_cast<float>(value));
}

PointCloud readPcdText(const PcdHeader& header, std::string_view body, const Progress& progress) {
    if (const std::size_t capacity = (body.size() + 1) / (2 * header.columns.size()); header.points > capacity) {
        throw cutShort(header.points, capacity);
    }
    CloudBuilder builder = builderFor(header);
    const auto colour =
        std::find_if(header.columns.begin(), header.columns.end(), isColourInFloat) - header.columns.begin();
    NumberLines lines(body, header.lines + 1);
    std::vector<double> row;
    for (std::size_t point = 0; point < header.points; ++point) {
        progress.reportStep(point, header.points);
        const auto numbers = lines.next();
        if (numbers.size() != header.columns.size()) {
            if (numbers.empty() || (numbers.size() < header.columns.size() && NumberLines(lines).next().empty())) {
                throw cutShort(header.points, point);
            }
            lines.fail(fmt::format("it has {} where the header promises {}", counted(numbers.size(), "value"),
                                   header.columns.size()));
        }
        row.assign(numbers.begin(), numbers.end());
        if (colour < std::ssize(row)) {
            row[colour] = packedColourOfText(row[colour]);
        }
        builder.addRow(row);
    }
    if (!lines.next().empty()) {
        lines.fail(fmt::format("there are more points than the {} that the header promises", header.points));
    }
    return std::move(builder).finish();
}

/// Plain binary data lies point after point; decompressed data lies field after field.
PointCloud readPcdBinary(const PcdHeader& header, std::string_view body, const Progress& progress) {
    if (header.points > body.size() / header.pointSize) {
        throw cutShort(header.points, body.size() / header.pointSize);
    }
    struct ColumnView {
        const char* first;
        std::size_t stride;
        NumberType type;
    };
    std::vector<ColumnView> views;
    views.reserve(header.columns.size());
    for (const PcdHeader::Column& column : header.columns) {
        const NumberType type = isColourInFloat(column) ? NumberType::UInt32 : column.type;
        const char* start = body.data() + column.offsetInField;
        if (header.encoding == PcdHeader::Encoding::Compressed) {
            views.push_back({start + column.fieldOffset * header.points, column.fieldSize, type});
        } else {
            views.push_back({start + column.fieldOffset, header.pointSize, type});
        }
    }
    CloudBuilder builder = builderFor(header);
    std::vector<double> row(views.size());
    for (std::size_t point = 0; point < header.points; ++point) {
        progress.reportStep(point, header.points);
        for (std::size_t column = 0; column < views.size(); ++column) {
            row[column] = decodeNumber(views[column].first + point * views[column].stride, views[column].type);
        }
        builder.addRow(row);
    }
    return std::move(builder).finish();
}

std::string decompress(const PcdHeader& header, std::string_view body) {
    constexpr std::size_t sizesLength = 8;
    constexpr double bestLzfRatio = 88; // three bytes stand for at most 264
    const auto sizeAt = [&](std::size_t offset) {
        return static_cast<unsigned>(decodeNumber(body.data() + offset, NumberType::UInt32));
    };
    if (body.size() < sizesLength || sizeAt(0) > body.size() - sizesLength) {
        throw InputError("the file is cut short within its compressed points", "Copy or export it again.");
    }
    const unsigned packed = sizeAt(0);
    const unsigned unpacked = sizeAt(4);
    const bool plausible = unpacked <= bestLzfRatio * packed && unpacked % header.pointSize == 0 &&
                           unpacked / header.pointSize == header.points;
    if (plausible) {
        std::string data(unpacked, '\0');
        if (unpacked == 0 || pcl::lzfDecompress(body.data() + sizesLength, packed, data.data(), unpacked) == unpacked) {
            return data;
        }
    }
    throw InputError(fmt::format("the compressed data is damaged or does not hold the {} that the header promises",
                                 counted(header.points, "point")),
                     "Copy or export the scan again.");
}

} // namespace

PointCloud PcdPlugin::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Reading points");
    const std::string bytes = readPointFile(file);
    std::string_view body = bytes;
    const PcdHeader header = takePcdHeader(body);
    PointCloud cloud;
    switch (header.encoding) {
    case PcdHeader::Encoding::Text:
        cloud = readPcdText(header, body, progress);
        break;
    case PcdHeader::Encoding::Binary:
        cloud = readPcdBinary(header, body, progress);
        break;
    case PcdHeader::Encoding::Compressed:
        cloud = readPcdBinary(header, decompress(header, body), progress);
        break;
    }
    cloud.viewpoint = header.viewpoint;
    return cloud;
}

} // namespace thermarover
