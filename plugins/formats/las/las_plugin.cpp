#include "las_plugin.hpp"

#include "las_file.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

namespace thermarover {
namespace {

void requirePlainLas(const std::string& start) {
    if (start.starts_with("ASTM-E57")) {
        throw InputError("E57 files cannot be read", "Save it as LAS or PLY in your scanner's program or in "
                                                     "CloudCompare, or run: pdal translate scan.e57 scan.las");
    }
    if (!start.starts_with("LASF")) {
        throw InputError("this is not a LAS file", "Copy or export it again.");
    }
    if (las::File(start).isCompressed()) {
        throw InputError(
            "compressed LAZ files cannot be read",
            "Save it as LAS in your scanner's program or in CloudCompare, or run: laszip -i scan.laz -o scan.las");
    }
}

} // namespace

PointCloud LasPlugin::readAccountedCloud(const std::filesystem::path& file, Account& account,
                                         const Progress& progress) const {
    progress.report(0, "Reading points");
    requirePlainLas(readBytes(file, 256));
    const std::string bytes = readBytes(file);
    const las::File content(bytes);
    const Point3 units = content.units(account);
    const std::vector<las::Column> columns = content.columns(units);
    const std::size_t start = std::min(content.pointsStart(), bytes.size());
    const std::size_t size = content.pointSize();
    const std::size_t points = content.pointCount();
    if (points > (bytes.size() - start) / size) {
        throw cutShort(points, (bytes.size() - start) / size);
    }
    std::vector<std::string> names;
    for (const las::Column& column : columns) {
        names.push_back(column.name);
    }
    CloudBuilder builder(names, points);
    std::size_t withheld = 0;
    std::vector<double> row(columns.size());
    for (std::size_t point = 0; point < points; ++point) {
        progress.reportStep(point, points);
        const char* record = bytes.data() + start + point * size;
        for (std::size_t column = 0; column < columns.size(); ++column) {
            row[column] = columns[column].valueIn(record);
        }
        if (content.isWithheld(record)) {
            row.front() = std::numeric_limits<double>::quiet_NaN();
            ++withheld;
        }
        builder.addRow(row);
    }
    if (withheld == points && points > 0) {
        throw InputError("all of its points are marked as withheld", "Export the scan again.");
    }
    if (withheld > 0) {
        account.passedOver(counted(withheld, "point") + " that the file marks as withheld.");
    }
    PointCloud cloud = std::move(builder).finish();
    cloud.sourceUnit = units;
    return cloud;
}

} // namespace thermarover
