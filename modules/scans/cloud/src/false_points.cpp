#include "thermarover/cloud/false_points.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace {

/// The range from which on points are no returns, if the farthest points form a shell that no building explains.
std::optional<double> rangeOfNoReturns(std::span<const float> ranges) {
    constexpr double shellThickness = 0.0005; // As shares of the greatest range.
    constexpr double bandThickness = 0.02;
    constexpr double shortestRange = 4; // Metres. No laser scanner reaches less far.
    constexpr std::ptrdiff_t leastPoints = 20;
    constexpr std::ptrdiff_t leastContrast = 5; // Of the shell's points to those in the far thicker band within it.
    const double greatest = *std::ranges::max_element(ranges);
    const auto countBeyond = [&](double thickness) {
        return std::ranges::count_if(ranges, [&](float range) { return range >= greatest * (1 - thickness); });
    };
    const std::ptrdiff_t inShell = countBeyond(shellThickness);
    const std::ptrdiff_t inBand = countBeyond(bandThickness) - inShell;
    // Where most points are that far, they are a dome, or a room in survey coordinates.
    const bool isMinority = 3 * inShell < 2 * std::ssize(ranges);
    if (greatest < shortestRange || inShell < leastPoints || inShell < leastContrast * inBand || !isMinority) {
        return std::nullopt;
    }
    return greatest * (1 - shellThickness);
}

/// A distant building, or the zeros of a scan in survey coordinates, are also all at one range, but in one direction.
bool spreadsWidely(const PointCloud& cloud, std::span<const char> kept, double range) {
    constexpr double leastAngle = 0.1; // Radians.
    const Point3 first = cloud.position(std::ranges::find(kept, 0) - kept.begin());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        if (kept[point] == 0 && distance(cloud.position(point), first) > leastAngle * range) {
            return true;
        }
    }
    return false;
}

/// The indices in the file of the points that were skipped already, and of those that are not kept.
std::vector<std::uint32_t> skippedWithout(const PointCloud& cloud, std::span<const char> kept) {
    std::vector<std::uint32_t> skipped;
    auto earlier = cloud.skipped.begin();
    std::size_t point = 0;
    for (std::uint32_t row = 0; row < cloud.size() + cloud.skipped.size(); ++row) {
        if (earlier != cloud.skipped.end() && *earlier == row) {
            skipped.push_back(*earlier++);
        } else if (kept[point++] == 0) {
            skipped.push_back(row);
        }
    }
    return skipped;
}

/// Along each axis, of the offsets, without the outermost fiftieth at either end.
std::array<ValueRange, 3> bulkOf(const PointCloud& cloud) {
    constexpr std::size_t samples = 20'000;
    std::array<ValueRange, 3> bulk{};
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> values;
        for (std::size_t point = 0; point < cloud.size(); point += 1 + cloud.size() / samples) {
            if (!cloud.isZero(point)) {
                values.push_back(cloud.offsets[point][axis]);
            }
        }
        if (!values.empty()) {
            bulk[axis] = rangeOf(values, 0.02);
        }
    }
    return bulk;
}

void warnOfStrays(const PointCloud& cloud, const std::array<ValueRange, 3>& bulk, Account& account) {
    constexpr double leastDistance = 2000; // Metres: beyond the reach of any scanner.
    std::size_t strays = 0;
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        double outside = 0;
        for (int axis = 0; axis < 3; ++axis) {
            const double offset = cloud.offsets[point][axis];
            const double allowed = std::max(leastDistance, 10 * (bulk[axis].high - bulk[axis].low));
            outside = std::max({outside, bulk[axis].low - allowed - offset, offset - bulk[axis].high - allowed});
        }
        if (outside > 0 && !cloud.isZero(point)) {
            ++strays;
        }
    }
    if (strays > 0) {
        account.warn(fmt::format("The scan has {} kilometres away from the rest. Cropping it removes them.",
                                 counted(strays, "stray point")));
    }
}

} // namespace

void dropNoReturns(PointCloud& cloud, Account& account) {
    if (!cloud.faces.empty() || cloud.size() == 0) {
        return;
    }
    std::vector<float> ranges(cloud.size());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        ranges[point] = static_cast<float>(distance(cloud.position(point), cloud.viewpoint.value_or(Point3{})));
    }
    const std::optional<double> range = rangeOfNoReturns(ranges);
    if (!range) {
        return;
    }
    std::vector<char> kept(cloud.size());
    std::ranges::transform(ranges, kept.begin(), [&](float each) { return static_cast<char>(each < *range); });
    if (!spreadsWidely(cloud, kept, *range) || account.choose({choice_key::noReturns,
                                                               "Points at the greatest range",
                                                               {{"drop", "Leave them out"}, {"keep", "Keep them"}},
                                                               "drop"}) == "keep") {
        return;
    }
    PointCloud real = selected(cloud, kept);
    real.skipped = skippedWithout(cloud, kept);
    real.viewpoint = cloud.viewpoint;
    real.sourceUnit = cloud.sourceUnit;
    account.leftOut(fmt::format("{} all lie {:.1f} m from the scanner. They are taken for beams that met nothing, and "
                                "are left out.",
                                counted(cloud.size() - real.size(), "point"), *range));
    cloud = std::move(real);
}

void settleLengthUnit(PointCloud& cloud, Account& account) {
    static const std::map<std::string, double> metresIn{
        {"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"ft", 0.3048}, {"in", 0.0254}};
    constexpr double highestBuilding = 200; // Metres, which only a few towers exceed.
    const std::array<ValueRange, 3> bulk = bulkOf(cloud);
    warnOfStrays(cloud, bulk, account);
    if (cloud.sourceUnit != Point3{1, 1, 1}) {
        return;
    }
    std::array<double, 3> size{};
    std::ranges::transform(bulk, size.begin(), [](const ValueRange& range) { return range.high - range.low; });
    const Choice choice{
        choice_key::lengthUnit,
        "Unit of length",
        {{"m", "metres"}, {"cm", "centimetres"}, {"mm", "millimetres"}, {"ft", "feet"}, {"in", "inches"}},
        "m"};
    std::string unit;
    if (std::ranges::min(size) > highestBuilding) {
        unit =
            account.ask(choice, fmt::format("the scan measures {:.0f} by {:.0f} by {:.0f}, which no building does in "
                                            "metres, so its unit of length is in doubt",
                                            size[0], size[1], size[2]));
    } else {
        unit = account.choose(choice);
    }
    const double factor = metresIn.at(unit);
    account.used(fmt::format("Most of it lies within {:.3g} by {:.3g} by {:.3g} m.", factor * size[0], factor * size[1],
                             factor * size[2]));
    if (factor == 1) {
        return;
    }
    for (int axis = 0; axis < 3; ++axis) {
        cloud.origin[axis] *= factor;
        cloud.sourceUnit[axis] = factor;
        for (Offset3& offset : cloud.offsets) {
            offset[axis] = static_cast<float>(offset[axis] * factor);
        }
        if (cloud.viewpoint) {
            (*cloud.viewpoint)[axis] *= factor;
        }
    }
}

} // namespace thermarover
