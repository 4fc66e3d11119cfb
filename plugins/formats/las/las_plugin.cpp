#include "las_plugin.hpp"

#include "las_file.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/helper_program.hpp"

#include <QTemporaryDir>

namespace thermarover {
namespace {

std::string unpackedLaz(const std::filesystem::path& file, const Progress& progress) {
    const auto pdal = findProgram("pdal");
    if (!pdal) {
        throw InputError("a compressed LAZ file needs the program PDAL, which is not installed",
                         "Install PDAL (pdal.io, or the package libpdal-core of conda-forge), or save the scan as LAS "
                         "in your scanner's program or in CloudCompare, or run: laszip -i scan.laz -o scan.las");
    }
    progress.report(0, "Unpacking the LAZ file");
    // PDAL takes some letters of a name for patterns, so it is given plain names.
    const QTemporaryDir folder;
    const std::filesystem::path laz = folder.filePath("scan.laz").toStdString();
    const std::filesystem::path las = folder.filePath("scan.las").toStdString();
    std::error_code failure;
    std::filesystem::create_symlink(std::filesystem::absolute(file), laz, failure);
    const ProgramResult result = runProgram(
        *pdal, {"translate", laz, las, "--writers.las.forward=all", "--writers.las.extra_dims=all"}, {}, progress);
    if (!result.succeeded || !std::filesystem::is_regular_file(las, failure)) {
        throw InputError("PDAL could not unpack the file, which may be damaged", "Copy or export it again.");
    }
    return readBytes(las);
}

std::string plainLasOf(const std::filesystem::path& file, const Progress& progress) {
    const std::string start = readBytes(file, 256);
    if (!start.starts_with("LASF")) {
        throw InputError("this is not a LAS file", "Copy or export it again.");
    }
    if (las::File(start).isCompressed()) {
        return unpackedLaz(file, progress);
    }
    return readBytes(file);
}

} // namespace

PointCloud LasPlugin::readAccountedCloud(const std::filesystem::path& file, Account& account,
                                         const Progress& progress) const {
    const std::string bytes = plainLasOf(file, progress);
    progress.report(0, "Reading points");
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
