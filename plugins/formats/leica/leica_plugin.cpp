#include "leica_plugin.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

/// Reads the blocks of points that both formats consist of. All get the columns of the first point.
class LeicaReader {
public:
    LeicaReader(std::string_view text, const Progress& progress)
        : lines_(text, 1), room_(text.size() / 6 + 1), progress_(progress) {}

    PointCloud readPts() && {
        std::size_t promised = 0;
        std::size_t held = 0;
        for (auto line = lines_.next(); !line.empty(); line = lines_.next()) {
            if (line.size() > 1) {
                addPoint(line, {line[0], line[1], line[2 % line.size()]}, promised, held++);
            } else if (held >= promised) {
                promised = countOf(line);
                held = 0;
            } else {
                break;
            }
        }
        if (held < promised) {
            throw cutShort(promised, held);
        }
        return finish();
    }

    PointCloud readPtx() && {
        std::vector<Point3> scanners;
        for (auto line = lines_.next(); !line.empty(); line = lines_.next()) {
            const std::size_t columns = countOf(line);
            const std::size_t points =
                countOf({{static_cast<double>(columns) * static_cast<double>(countOf(lines_.next()))}});
            const Pose3 T_site_scan = readPose();
            scanners.push_back(T_site_scan.translation);
            for (std::size_t point = 0; point < points; ++point) {
                line = lines_.next();
                if (line.empty()) {
                    throw cutShort(points, point);
                }
                // The grid has zeros where there was no return.
                const Point3 seen{line[0], line[1 % line.size()], line[2 % line.size()]};
                addPoint(line, seen == Point3{} ? Point3{std::numeric_limits<double>::quiet_NaN()} : T_site_scan * seen,
                         points, point);
            }
        }
        PointCloud cloud = finish();
        cloud.viewpoint = scanners.size() == 1 ? std::optional(scanners.front()) : std::nullopt;
        return cloud;
    }

private:
    std::size_t countOf(std::span<const double> line) const {
        if (line.size() != 1 || !(line[0] >= 0 && line[0] < 0x1p53) || line[0] != std::floor(line[0])) {
            lines_.fail("a count of points is expected");
        }
        const auto count = static_cast<std::size_t>(line[0]);
        if (count > room_) {
            throw cutShort(count, room_);
        }
        return count;
    }

    /// The scanner's place and axes come first, and again in the matrix, which is stored by columns.
    Pose3 readPose() {
        Pose3 pose;
        for (int row = -4; row < 4; ++row) {
            const auto line = lines_.next();
            if (line.size() != (row < 0 ? 3U : 4U)) {
                lines_.fail("the scan's pose is incomplete");
            }
            for (int axis = 0; axis < 3 && row >= 0; ++axis) {
                (row < 3 ? pose.rotation[axis][row] : pose.translation[axis]) = line[axis];
            }
        }
        return pose;
    }

    void addPoint(std::span<const double> line, const Point3& position, std::size_t promised, std::size_t held) {
        static const std::map<std::size_t, std::vector<std::string>> layouts{
            {3, {"x", "y", "z"}},
            {4, {"x", "y", "z", "intensity"}},
            {6, {"x", "y", "z", "red", "green", "blue"}},
            {7, {"x", "y", "z", "intensity", "red", "green", "blue"}},
            {10, {"x", "y", "z", "intensity", "red", "green", "blue", "nx", "ny", "nz"}}};
        if (!layouts.contains(line.size()) || (builder_ && line.size() != row_.size() && std::isfinite(position[0]))) {
            lines_.fail(builder_ ? fmt::format("it has {} where the first point has {}", counted(line.size(), "value"),
                                               row_.size())
                                 : fmt::format("a point has 3, 4, 6, 7 or 10 values, not {}", line.size()));
        }
        if (!builder_) {
            builder_.emplace(layouts.at(line.size()), std::min(promised, 3 * room_ / line.size()));
            row_.resize(line.size());
        }
        progress_.reportStep(held, std::max(promised, held + 1));
        std::copy_n(line.begin(), std::min(line.size(), row_.size()), row_.begin());
        std::copy(position.begin(), position.end(), row_.begin());
        builder_->addRow(row_);
    }

    PointCloud finish() { return (builder_ ? std::move(*builder_) : CloudBuilder({"x", "y", "z"}, 0)).finish(); }

    NumberLines lines_;
    std::size_t room_; ///< No more points can be in the file.
    const Progress& progress_;
    std::optional<CloudBuilder> builder_;
    std::vector<double> row_;
};

} // namespace

PointCloud LeicaPlugin::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Reading points");
    const std::string text = readText(file);
    LeicaReader reader(text, progress);
    return lowerCase(file.extension().string()) == ".ptx" ? std::move(reader).readPtx() : std::move(reader).readPts();
}

} // namespace thermarover
