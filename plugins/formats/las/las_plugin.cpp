#include "las_plugin.hpp"

#include "reference_system.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

using enum NumberType;

/// A number in a point's record: some bits of what is stored, scaled and shifted.
struct LasColumn {
    std::string name;
    std::size_t at = 0;
    NumberType type = UInt8;
    double scale = 1;
    double offset = 0;
    unsigned mask = 0; ///< Zero for all of it.

    double operator()(const char* record) const {
        const double stored = decodeNumber(record + at, type);
        return (mask == 0 ? stored : (static_cast<unsigned>(stored) & mask) >> std::countr_zero(mask)) * scale + offset;
    }
};

/// The offsets here are those of the ASPRS specification, version 1.4.
class LasFile {
public:
    explicit LasFile(std::string_view bytes) : bytes_(bytes) {}

    double number(std::size_t at, NumberType type) const {
        if (at + sizeOf(type) > bytes_.size()) {
            throw InputError("the file is cut short within its header", "Copy or export it again.");
        }
        return decodeNumber(bytes_.data() + at, type);
    }

    std::size_t count(std::size_t at, NumberType type) const {
        return static_cast<std::size_t>(std::min(number(at, type), 0x1p62));
    }

    std::size_t points() const { return isWide() && count(247, UInt64) > 0 ? count(247, UInt64) : count(107, UInt32); }

    /// The metres in one unit of each axis.
    Point3 units() const {
        las::ReferenceSystem system;
        const std::string_view wkt = record("LASF_Projection", 2112);
        system.wkt = wkt.substr(0, wkt.find('\0'));
        const LasFile keys(record("LASF_Projection", 34735));
        const LasFile doubles(record("LASF_Projection", 34736));
        // After a heading of its size, each key is its number, where its value is, a count, and the value or its place.
        for (std::size_t at = 8; at + 8 <= keys.bytes_.size(); at += 8) {
            const auto key = static_cast<int>(keys.count(at, UInt16));
            const std::size_t value = keys.count(at + 6, UInt16);
            if (keys.count(at + 2, UInt16) == 0) {
                system.geoKeys[key] = static_cast<double>(value);
            } else if (keys.count(at + 2, UInt16) == 34736 && 8 * value + 8 <= doubles.bytes_.size()) {
                system.geoKeys[key] = doubles.number(8 * value, Float64);
            }
        }
        return las::unitsOf(system, number(131, Float64), number(195, Float64));
    }

    /// The coordinates are multiplied by `units`.
    std::vector<LasColumn> columns(const Point3& units) const {
        constexpr std::array<std::size_t, 11> sizes{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
        constexpr std::array<std::size_t, 11> times{0, 20, 0, 20, 20, 20, 22, 22, 22, 22, 22};
        constexpr std::array<std::size_t, 11> colours{0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};
        const std::size_t format = count(104, UInt8);
        if (format >= sizes.size() || count(105, UInt16) < sizes[format]) {
            throw InputError(
                {{}, "header"},
                fmt::format("there is no point format {} with records of {} bytes", format, count(105, UInt16)),
                "Export the scan again.");
        }
        const bool newer = format >= 6;
        std::vector<LasColumn> all;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            all.push_back({{"xyz"[axis]},
                           4 * axis,
                           Int32,
                           units[axis] * number(131 + 8 * axis, Float64),
                           units[axis] * number(155 + 8 * axis, Float64)});
        }
        all.insert(all.end(), {{"intensity", 12, UInt16},
                               {"return_number", 14, UInt8, 1, 0, newer ? 0x0FU : 0x07U},
                               {"number_of_returns", 14, UInt8, 1, 0, newer ? 0xF0U : 0x38U},
                               {"classification", newer ? 16U : 15U, UInt8, 1, 0, newer ? 0U : 0x1FU},
                               newer ? LasColumn{"scan_angle", 18, Int16, 0.006} : LasColumn{"scan_angle", 16, Int8},
                               {"user_data", 17, UInt8},
                               {"point_source", newer ? 20U : 18U, UInt16}});
        all.insert(all.end(), times[format] > 0 ? 1 : 0, {"gps_time", times[format], Float64});
        if (const std::size_t at = colours[format]; at > 0) {
            all.insert(all.end(), {{"red", at, UInt16}, {"green", at + 2, UInt16}, {"blue", at + 4, UInt16}});
        }
        all.insert(all.end(), format == 8 || format == 10 ? 1 : 0, {"near_infrared", 36, UInt16});
        addExtraBytes(all, sizes[format]);
        return all;
    }

private:
    /// The content of a variable-length record, from before the points or after them. Empty if there is none.
    std::string_view record(std::string_view user, std::size_t id) const {
        const auto among = [&](std::size_t at, std::size_t left, std::size_t end, NumberType length) {
            const std::size_t header = 52 + sizeOf(length);
            for (; left > 0 && at + header <= std::min(end, bytes_.size()); --left) {
                if (count(at + 18, UInt16) == id && bytes_.substr(at + 2).starts_with(user)) {
                    return bytes_.substr(at + header, count(at + 20, length));
                }
                at += header + count(at + 20, length);
            }
            return std::string_view();
        };
        const std::string_view before = among(count(94, UInt16), count(100, UInt32), count(96, UInt32), UInt16);
        return before.empty() && isWide() ? among(count(235, UInt64), count(243, UInt32), bytes_.size(), UInt64)
                                          : before;
    }

    bool isWide() const { return number(25, UInt8) >= 4 && number(94, UInt16) >= 255; }

    void addExtraBytes(std::vector<LasColumn>& all, std::size_t at) const {
        constexpr std::array types{UInt8, Int8, UInt16, Int16, UInt32, Int32, UInt64, Int64, Float32, Float64};
        constexpr std::size_t descriptor = 192;
        for (std::string_view rest = record("LASF_Spec", 4); rest.size() >= descriptor;
             rest.remove_prefix(descriptor)) {
            const LasFile entry(rest);
            const std::size_t type = entry.count(2, UInt8);
            const std::size_t options = entry.count(3, UInt8);
            const std::string_view name = rest.substr(4, 32);
            const NumberType stored = types[(type + 9) % 10];
            if (type >= 1 && type <= 10 && name[0] != '\0' && at + sizeOf(stored) <= count(105, UInt16)) {
                all.push_back({decodeText(std::string(name.substr(0, name.find('\0')))), at, stored,
                               (options & 8U) != 0 ? entry.number(112, Float64) : 1,
                               (options & 16U) != 0 ? entry.number(136, Float64) : 0});
            }
            at += type == 0 ? options : (type + 9) / 10 * sizeOf(stored);
        }
    }

    std::string_view bytes_;
};

void requirePlainLas(const std::string& start) {
    if (start.starts_with("ASTM-E57")) {
        throw InputError("E57 files cannot be read", "Save it as LAS or PLY in your scanner's program or in "
                                                     "CloudCompare, or run: pdal translate scan.e57 scan.las");
    }
    if (!start.starts_with("LASF")) {
        throw InputError("this is not a LAS file", "Copy or export it again.");
    }
    if (LasFile(start).count(104, UInt8) >= 64) {
        throw InputError(
            "compressed LAZ files cannot be read",
            "Save it as LAS in your scanner's program or in CloudCompare, or run: laszip -i scan.laz -o scan.las");
    }
}

} // namespace

PointCloud LasPlugin::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Reading points");
    requirePlainLas(readBytes(file, 256));
    const std::string bytes = readBytes(file);
    const LasFile las(bytes);
    const Point3 units = las.units();
    const std::vector<LasColumn> columns = las.columns(units);
    const std::size_t start = std::min(las.count(96, UInt32), bytes.size());
    const std::size_t size = las.count(105, UInt16);
    const std::size_t points = las.points();
    if (points > (bytes.size() - start) / size) {
        throw cutShort(points, (bytes.size() - start) / size);
    }
    std::vector<std::string> names;
    for (const LasColumn& column : columns) {
        names.push_back(column.name);
    }
    CloudBuilder builder(names, points);
    std::vector<double> row(columns.size());
    for (std::size_t point = 0; point < points; ++point) {
        progress.reportStep(point, points);
        std::transform(
            columns.begin(), columns.end(), row.begin(),
            [record = bytes.data() + start + point * size](const LasColumn& column) { return column(record); });
        builder.addRow(row);
    }
    PointCloud cloud = std::move(builder).finish();
    cloud.sourceUnit = units;
    return cloud;
}

} // namespace thermarover
