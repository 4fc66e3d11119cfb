#include "las_file.hpp"

#include "reference_system.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

// All offsets and ids here are those of the ASPRS specification of LAS, version 1.4.
namespace thermarover::las {
namespace {

using enum NumberType;

/// A number at a fixed place.
struct Field {
    std::size_t at;
    NumberType type;
};

namespace header {
constexpr Field minorVersion{25, UInt8};
constexpr Field size{94, UInt16};
constexpr Field pointsStart{96, UInt32};
constexpr Field recordCount{100, UInt32};
constexpr Field pointFormat{104, UInt8};
constexpr Field pointSize{105, UInt16};
constexpr Field legacyPointCount{107, UInt32};
constexpr std::array<Field, 3> scales{{{131, Float64}, {139, Float64}, {147, Float64}}};
constexpr std::array<Field, 3> offsets{{{155, Float64}, {163, Float64}, {171, Float64}}};
constexpr Field greatestX{179, Float64};
constexpr Field greatestY{195, Float64};
constexpr Field extendedRecordsStart{235, UInt64};
constexpr Field extendedRecordCount{243, UInt32};
constexpr Field pointCount{247, UInt64};
} // namespace header

enum RecordId : std::size_t { ExtraBytes = 4, Wkt = 2112, GeoKeyDirectory = 34735, GeoDoubles = 34736 };

/// The size of a point's record, and where its optional parts start; zero for a part that it lacks.
struct PointFormat {
    std::size_t size = 0;
    std::size_t time = 0;
    std::size_t colour = 0;
    std::size_t nearInfrared = 0;
};

constexpr std::array<PointFormat, 11> pointFormats{{{20},
                                                    {28, 20},
                                                    {26, 0, 20},
                                                    {34, 20, 28},
                                                    {57, 20},
                                                    {63, 20, 28},
                                                    {30, 22},
                                                    {36, 22, 30},
                                                    {38, 22, 30, 36},
                                                    {59, 22},
                                                    {67, 22, 30, 36}}};
constexpr std::size_t firstVersion14Format = 6;

double numberIn(std::string_view bytes, Field field) {
    if (field.at + sizeOf(field.type) > bytes.size()) {
        throw InputError("the file is cut short within its header", "Copy or export it again.");
    }
    return decodeNumber(bytes.data() + field.at, field.type);
}

/// Capped, so that sums of a few counts cannot overflow.
std::size_t countIn(std::string_view bytes, Field field) {
    return static_cast<std::size_t>(std::min(numberIn(bytes, field), 0x1p62));
}

/// The columns that follow the coordinates in every record.
std::vector<Column> commonColumns(std::size_t format) {
    if (format < firstVersion14Format) {
        return {{"intensity", 12, UInt16},
                {.name = "return_number", .at = 14, .mask = 0x07},
                {.name = "number_of_returns", .at = 14, .mask = 0x38},
                {.name = "classification", .at = 15, .mask = 0x1F},
                {"scan_angle", 16, Int8},
                {"user_data", 17, UInt8},
                {"point_source", 18, UInt16}};
    }
    return {{"intensity", 12, UInt16},
            {.name = "return_number", .at = 14, .mask = 0x0F},
            {.name = "number_of_returns", .at = 14, .mask = 0xF0},
            {"classification", 16, UInt8},
            {.name = "scan_angle", .at = 18, .type = Int16, .scale = 0.006},
            {"user_data", 17, UInt8},
            {"point_source", 20, UInt16}};
}

/// After a header of eight bytes, each key is its number, the record that has its value (zero for the key itself),
/// a count, and the value or its index.
std::map<int, double> geoKeysOf(std::string_view directory, std::string_view doubles) {
    std::map<int, double> keys;
    for (std::size_t at = 8; at + 8 <= directory.size(); at += 8) {
        const auto key = static_cast<int>(countIn(directory, {at, UInt16}));
        const std::size_t location = countIn(directory, {at + 2, UInt16});
        const std::size_t value = countIn(directory, {at + 6, UInt16});
        if (location == 0) {
            keys[key] = static_cast<double>(value);
        } else if (location == GeoDoubles && 8 * value + 8 <= doubles.size()) {
            keys[key] = numberIn(doubles, {8 * value, Float64});
        }
    }
    return keys;
}

} // namespace

bool File::isCompressed() const {
    // LASzip sets one of the format's two highest bits.
    return countIn(bytes_, header::pointFormat) >= 64;
}

std::size_t File::pointCount() const {
    if (hasVersion14Header() && countIn(bytes_, header::pointCount) > 0) {
        return countIn(bytes_, header::pointCount);
    }
    return countIn(bytes_, header::legacyPointCount);
}

std::size_t File::pointsStart() const {
    return countIn(bytes_, header::pointsStart);
}

std::size_t File::pointSize() const {
    return countIn(bytes_, header::pointSize);
}

bool File::isWithheld(const char* record) const {
    constexpr std::size_t flagsAt = 15;
    const unsigned flag = countIn(bytes_, header::pointFormat) < firstVersion14Format ? 0x80 : 0x04;
    return (static_cast<unsigned char>(record[flagsAt]) & flag) != 0;
}

Point3 File::units(Account& account) const {
    ReferenceSystem system;
    const std::string_view wkt = record("LASF_Projection", Wkt);
    system.wkt = wkt.substr(0, wkt.find('\0'));
    system.geoKeys = geoKeysOf(record("LASF_Projection", GeoKeyDirectory), record("LASF_Projection", GeoDoubles));
    return unitsOf(system, numberIn(bytes_, header::scales[0]),
                   {numberIn(bytes_, header::greatestX), numberIn(bytes_, header::greatestY)}, account);
}

std::vector<Column> File::columns(const Point3& units) const {
    const std::size_t number = countIn(bytes_, header::pointFormat);
    if (number >= pointFormats.size() || pointSize() < pointFormats[number].size) {
        throw InputError({{}, "header"},
                         fmt::format("there is no point format {} with records of {} bytes", number, pointSize()),
                         "Export the scan again.");
    }
    const PointFormat& format = pointFormats[number];
    std::vector<Column> all;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const double scale = units[axis] * numberIn(bytes_, header::scales[axis]);
        const double offset = units[axis] * numberIn(bytes_, header::offsets[axis]);
        all.push_back({std::string(1, "xyz"[axis]), 4 * axis, Int32, scale, offset});
    }
    const std::vector<Column> common = commonColumns(number);
    all.insert(all.end(), common.begin(), common.end());
    if (format.time > 0) {
        all.push_back({"gps_time", format.time, Float64});
    }
    if (format.colour > 0) {
        all.push_back({"red", format.colour, UInt16});
        all.push_back({"green", format.colour + 2, UInt16});
        all.push_back({"blue", format.colour + 4, UInt16});
    }
    if (format.nearInfrared > 0) {
        all.push_back({"near_infrared", format.nearInfrared, UInt16});
    }
    addExtraBytes(all, format.size);
    return all;
}

bool File::hasVersion14Header() const {
    return countIn(bytes_, header::minorVersion) >= 4 &&
           countIn(bytes_, header::size) >= header::pointCount.at + sizeOf(header::pointCount.type);
}

std::string_view File::record(std::string_view user, std::size_t id) const {
    // The records after the points differ from those before them only in the type of their length.
    const auto search = [&](std::size_t at, std::size_t left, std::size_t end, NumberType lengthType) {
        const std::size_t headerSize = 52 + sizeOf(lengthType);
        for (; left > 0 && at + headerSize <= std::min(end, bytes_.size()); --left) {
            const std::size_t length = countIn(bytes_, {at + 20, lengthType});
            if (countIn(bytes_, {at + 18, UInt16}) == id && bytes_.substr(at + 2).starts_with(user)) {
                return bytes_.substr(at + headerSize, length);
            }
            at += headerSize + length;
        }
        return std::string_view();
    };
    const std::string_view found =
        search(countIn(bytes_, header::size), countIn(bytes_, header::recordCount), pointsStart(), UInt16);
    if (!found.empty() || !hasVersion14Header()) {
        return found;
    }
    return search(countIn(bytes_, header::extendedRecordsStart), countIn(bytes_, header::extendedRecordCount),
                  bytes_.size(), UInt64);
}

void File::addExtraBytes(std::vector<Column>& columns, std::size_t at) const {
    constexpr std::array types{UInt8, Int8, UInt16, Int16, UInt32, Int32, UInt64, Int64, Float32, Float64};
    constexpr std::size_t descriptorSize = 192;
    constexpr std::size_t hasScale = 8;
    constexpr std::size_t hasOffset = 16;
    for (std::string_view rest = record("LASF_Spec", ExtraBytes); rest.size() >= descriptorSize;
         rest.remove_prefix(descriptorSize)) {
        const std::size_t type = countIn(rest, {2, UInt8});
        const std::size_t options = countIn(rest, {3, UInt8});
        // Type 0 stands for undocumented bytes, as many as `options` says.
        if (type == 0) {
            at += options;
            continue;
        }
        // The types from 11 on are pairs and triples of the first ten, and are passed over.
        const NumberType stored = types[(type - 1) % types.size()];
        const std::size_t components = (type - 1) / types.size() + 1;
        const std::string_view name = rest.substr(4, 32);
        if (components == 1 && name[0] != '\0' && at + sizeOf(stored) <= pointSize()) {
            Column column{decodeText(std::string(name.substr(0, name.find('\0')))), at, stored};
            if ((options & hasScale) != 0) {
                column.scale = numberIn(rest, {112, Float64});
            }
            if ((options & hasOffset) != 0) {
                column.offset = numberIn(rest, {136, Float64});
            }
            columns.push_back(std::move(column));
        }
        at += components * sizeOf(stored);
    }
}

} // namespace thermarover::las
