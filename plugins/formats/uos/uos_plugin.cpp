#include "uos_plugin.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/false_points.hpp"
#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

/// 3DTK counts centimetres to the right, up and forward. We count metres forward, to the left and up.
Point3 rightHanded(const Point3& point) {
    return {point[2] / 100, -point[0] / 100, point[1] / 100};
}

/// Older scans start with a line that gives their resolution, such as "361 x 176".
NumberLines pointLinesOf(std::string_view text) {
    std::string_view rest = text;
    const auto words = splitWords(takeLine(rest));
    const auto isNumber = [](std::string_view word) { return parseNumber(word) || parseTypedNumber(word); };
    if (words.size() >= 3 && std::all_of(words.begin(), words.end(), isNumber)) {
        return {text, 1};
    }
    return {rest, 2};
}

/// In 3DTK's own axes: a position, then the degrees of the turns about x, y and z, whose matrices multiply in that
/// order.
Pose3 poseBeside(std::filesystem::path file) {
    std::error_code ignored;
    if (!exists(file.replace_extension(".pose"), ignored)) {
        return {};
    }
    return blamingFile(file, [&] {
        const std::string text = readText(file);
        NumberLines lines(text, 1);
        std::vector<double> numbers;
        for (auto line = lines.next(); !line.empty(); line = lines.next()) {
            numbers.insert(numbers.end(), line.begin(), line.end());
        }
        if (numbers.size() != 6 ||
            !std::all_of(numbers.begin(), numbers.end(), [](double value) { return std::isfinite(value); })) {
            throw InputError("a pose is three coordinates and three angles", "Correct the file, or remove it.");
        }
        Pose3 pose = Pose3::about(0, radians(numbers[3])) * Pose3::about(1, radians(numbers[4])) *
                     Pose3::about(2, radians(numbers[5]));
        pose.translation = {numbers[0], numbers[1], numbers[2]};
        return pose;
    });
}

} // namespace

PointCloud UosPlugin::readAccountedCloud(const std::filesystem::path& file, Account& account,
                                         const Progress& progress) const {
    static const std::map<std::size_t, std::vector<std::string>> layouts{
        {3, {"x", "y", "z"}},
        {4, {"x", "y", "z", "reflectance"}},
        {6, {"x", "y", "z", "red", "green", "blue"}},
        {7, {"x", "y", "z", "reflectance", "red", "green", "blue"}},
        {8, {"x", "y", "z", "reflectance", "red", "green", "blue", "temperature"}}};
    progress.report(0, "Reading points");
    const Pose3 T_site_scan = poseBeside(file);
    const std::string whole = readText(file);
    NumberLines lines = pointLinesOf(whole);
    auto line = lines.next();
    if (!layouts.contains(line.size())) {
        lines.fail(fmt::format("a point has 3, 4, 6, 7 or 8 values, not {}", line.size()));
    }
    const std::size_t expected =
        std::min<std::size_t>(std::count(whole.begin(), whole.end(), '\n'), whole.size() / (2 * line.size())) + 1;
    CloudBuilder builder(layouts.at(line.size()), expected);
    std::vector<double> row(line.size());
    for (std::size_t point = 0; !line.empty(); line = lines.next()) {
        progress.reportStep(point++, expected);
        if (line.size() != row.size()) {
            lines.fail(
                fmt::format("it has {} where the first point has {}", counted(line.size(), "value"), row.size()));
        }
        row.assign(line.begin(), line.end());
        const Point3 position = rightHanded(T_site_scan * Point3{line[0], line[1], line[2]});
        std::copy(position.begin(), position.end(), row.begin());
        builder.addRow(row);
    }
    PointCloud cloud = std::move(builder).finish();
    cloud.viewpoint = rightHanded(T_site_scan.translation);
    dropNoReturns(cloud, account);
    return cloud;
}

} // namespace thermarover
