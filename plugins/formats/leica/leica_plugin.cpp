#include "leica_plugin.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

/// A line that is too short for a position is refused when its point is added.
Point3 positionIn(std::span<const double> line) {
    Point3 position{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        position[axis] = line[std::min(axis, line.size() - 1)];
    }
    return position;
}

/// Reads the blocks of points that both formats consist of. All get the columns of the first point.
class LeicaReader {
public:
    LeicaReader(std::string_view text, const Progress& progress)
        : lines_(text, 1), capacity_(text.size() / 6 + 1), progress_(progress) {}

    PointCloud readPts() && {
        std::size_t promised = 0;
        std::size_t held = 0;
        for (auto line = lines_.next(); !line.empty(); line = lines_.next()) {
            if (line.size() > 1) {
                addPoint(line, positionIn(line), promised, held++);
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
            const std::size_t rows = countOf(lines_.next());
            const std::size_t points = countOf({{static_cast<double>(columns) * static_cast<double>(rows)}});
            const Pose3 T_site_scan = readPose();
            scanners.push_back(T_site_scan.translation);
            for (std::size_t point = 0; point < points; ++point) {
                line = lines_.next();
                if (line.empty()) {
                    throw cutShort(points, point);
                }
                // The grid has zeros where there was no return.
                Point3 position{std::numeric_limits<double>::quiet_NaN()};
                if (const Point3 inScan = positionIn(line); inScan != Point3{}) {
                    position = T_site_scan * inScan;
                }
                addPoint(line, position, points, point);
            }
        }
        PointCloud cloud = finish();
        if (scanners.size() == 1) {
            cloud.viewpoint = scanners.front();
        }
        return cloud;
    }

private:
    std::size_t countOf(std::span<const double> line) const {
        if (line.size() != 1 || !(line[0] >= 0 && line[0] < 0x1p53) || line[0] != std::floor(line[0])) {
            lines_.fail("a count of points is expected");
        }
        const auto count = static_cast<std::size_t>(line[0]);
        if (count > capacity_) {
            throw cutShort(count, capacity_);
        }
        return count;
    }

    std::span<const double> readPoseLine(std::size_t numbers) {
        const auto line = lines_.next();
        if (line.size() != numbers) {
            lines_.fail("the scan's pose is incomplete");
        }
        return line;
    }

    /// The scanner's position and three axes come first, and again in the matrix, which is stored by columns.
    Pose3 readPose() {
        for (int skipped = 0; skipped < 4; ++skipped) {
            readPoseLine(3);
        }
        Pose3 pose;
        for (int column = 0; column < 3; ++column) {
            const auto line = readPoseLine(4);
            for (int row = 0; row < 3; ++row) {
                pose.rotation[row][column] = line[row];
            }
        }
        pose.translation = positionIn(readPoseLine(4));
        return pose;
    }

    void addPoint(std::span<const double> line, const Point3& position, std::size_t promised, std::size_t held) {
        static const std::map<std::size_t, std::vector<std::string>> layouts{
            {3, {"x", "y", "z"}},
            {4, {"x", "y", "z", "intensity"}},
            {6, {"x", "y", "z", "red", "green", "blue"}},
            {7, {"x", "y", "z", "intensity", "red", "green", "blue"}},
            {10, {"x", "y", "z", "intensity", "red", "green", "blue", "nx", "ny", "nz"}}};
        const bool knownLayout = layouts.contains(line.size());
        if (builder_) {
            // A point without a return may have fewer values than the others.
            if (!knownLayout || (line.size() != row_.size() && std::isfinite(position[0]))) {
                lines_.fail(
                    fmt::format("it has {} where the first point has {}", counted(line.size(), "value"), row_.size()));
            }
        } else {
            if (!knownLayout) {
                lines_.fail(fmt::format("a point has 3, 4, 6, 7 or 10 values, not {}", line.size()));
            }
            builder_.emplace(layouts.at(line.size()), std::min(promised, 3 * capacity_ / line.size()));
            row_.resize(line.size());
        }
        progress_.reportStep(held, std::max(promised, held + 1));
        std::copy_n(line.begin(), std::min(line.size(), row_.size()), row_.begin());
        std::copy(position.begin(), position.end(), row_.begin());
        builder_->addRow(row_);
    }

    PointCloud finish() {
        if (!builder_) {
            return CloudBuilder({"x", "y", "z"}, 0).finish();
        }
        return std::move(*builder_).finish();
    }

    NumberLines lines_;
    std::size_t capacity_; ///< No more points can be in the file.
    const Progress& progress_;
    std::optional<CloudBuilder> builder_;
    std::vector<double> row_;
};

} // namespace

PointCloud LeicaPlugin::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Reading points");
    const std::string text = readText(file);
    LeicaReader reader(text, progress);
    if (lowerCase(file.extension().string()) == ".ptx") {
        return std::move(reader).readPtx();
    }
    return std::move(reader).readPts();
}

} // namespace thermarover
