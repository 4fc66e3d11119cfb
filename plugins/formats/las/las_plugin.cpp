#include "las_plugin.hpp"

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

    std::size_t points() const {
        const bool wide = number(25, UInt8) >= 4 && number(94, UInt16) >= 255;
        return wide && count(247, UInt64) > 0 ? count(247, UInt64) : count(107, UInt32);
    }

    std::vector<LasColumn> columns() const {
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
            all.push_back(
                {{"xyz"[axis]}, 4 * axis, Int32, number(131 + 8 * axis, Float64), number(155 + 8 * axis, Float64)});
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
    void addExtraBytes(std::vector<LasColumn>& all, std::size_t at) const {
        constexpr std::array types{UInt8, Int8, UInt16, Int16, UInt32, Int32, UInt64, Int64, Float32, Float64};
        constexpr std::size_t recordHeader = 54;
        constexpr std::size_t descriptor = 192;
        std::size_t record = count(94, UInt16);
        for (std::size_t left = count(100, UInt32); left > 0 && record + recordHeader <= count(96, UInt32); --left) {
            const std::size_t end = record + recordHeader + count(record + 20, UInt16);
            const bool describesExtras =
                count(record + 18, UInt16) == 4 && bytes_.substr(record + 2).starts_with("LASF_Spec");
            for (std::size_t entry = record + recordHeader; describesExtras && entry + descriptor <= end;
                 entry += descriptor) {
                const std::size_t type = count(entry + 2, UInt8);
                const std::size_t options = count(entry + 3, UInt8);
                const double scale = number(entry + 112, Float64);
                const std::string_view name = bytes_.substr(entry + 4, 32);
                const NumberType stored = types[(type + 9) % 10];
                if (type >= 1 && type <= 10 && name[0] != '\0' && at + sizeOf(stored) <= count(105, UInt16)) {
                    all.push_back({decodeText(std::string(name.substr(0, name.find('\0')))), at, stored,
                                   (options & 8U) != 0 ? scale : 1,
                                   (options & 16U) != 0 ? number(entry + 136, Float64) : 0});
                }
                at += type == 0 ? options : (type + 9) / 10 * sizeOf(stored);
            }
            record = end;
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
    const std::vector<LasColumn> columns = las.columns();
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
    return std::move(builder).finish();
}

} // namespace thermarover
