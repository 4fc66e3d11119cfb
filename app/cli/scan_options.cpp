#include "scan_options.hpp"

#include "thermarover/extension/format_registry.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/scan_jobs/scans.hpp"

namespace thermarover::cli {

Point3 point3Argument(const std::string& text) {
    const std::vector<std::string_view> words = splitAt(text, ',');
    if (words.size() != 3) {
        throw InputError(inQuotes(text) + " is not a point", "Write it like 1.5,2,0.");
    }
    Point3 point{};
    std::transform(words.begin(), words.end(), point.begin(),
                   [](std::string_view word) { return numberArgument(std::string(word), -1e12, 1e12); });
    return point;
}

std::pair<Point3, Point3> pointPairArgument(const std::string& text) {
    const auto [first, second] = pairArgument(text, ':', "X,Y,Z:X,Y,Z");
    return {point3Argument(first), point3Argument(second)};
}

void declareTemperatureUnit(CLI::App& command, std::string& unit) {
    command.add_option("--temperature-unit", unit, "The unit of the scan's temperatures, which are converted to °C")
        ->check(CLI::IsMember(temperatureUnitNames.all()));
}

PointCloud readScan(const std::string& file, const std::string& unit, Context& context) {
    return thermarover::readScan(file, temperatureUnitNames.find(unit), context.account, context.progress);
}

std::string addScanOrSurvey(Project& project, const std::string& file, const std::string& unit, Context& context) {
    if (isSurveyFile(file)) {
        return addSurvey(project, file, context.account, context.progress);
    }
    return addScan(project, file, temperatureUnitNames.find(unit), context.account, context.progress);
}

void requireScanEnding(const std::string& file) {
    const FormatRegistry& formats = FormatRegistry::installed();
    if (!file.empty() && !formats.canWriteCloud(file)) {
        throw InputError({file}, "a scan cannot be written as this kind of file",
                         adviceOnEndings(formats.cloudWriters()));
    }
}

std::vector<Point3> pointListArgument(const std::string& text) {
    std::vector<Point3> points;
    for (const std::string_view point : splitAt(text, ':')) {
        points.push_back(point3Argument(std::string(point)));
    }
    return points;
}

void CutArguments::declare(CLI::App& command) {
    command.add_option("--crop", box_, "Keep the box between two corners, given as X,Y,Z:X,Y,Z");
    command.add_option("--turn", turn_, "Turn that box anticlockwise about its middle, in degrees")
        ->transform(numberFrom(-360, 360));
    command.add_option("--keep", values_,
                       "Keep the points with values between two limits, given as FIELD=LEAST:MOST. The field range is "
                       "the distance from the scanner");
}

void CutArguments::applyTo(Cut& cut, const Point3& middle) const {
    if (turn_) {
        cut.turn = *turn_;
        cut.pivot = middle;
    }
    if (!box_.empty()) {
        const auto [first, second] = pointPairArgument(box_);
        for (int axis = 0; axis < 3; ++axis) {
            cut.box.min[axis] = std::min(first[axis], second[axis]);
            cut.box.max[axis] = std::max(first[axis], second[axis]);
            cut.pivot[axis] = (first[axis] + second[axis]) / 2;
        }
    }
    if (!values_.empty()) {
        const auto [field, limits] = pairArgument(values_, '=', "FIELD=LEAST:MOST");
        const auto [least, most] = pairArgument(limits, ':', "FIELD=LEAST:MOST");
        cut.values = ValueWindow{field == "range" ? "" : field, numberArgument(least, -infinity, infinity),
                                 numberArgument(most, -infinity, infinity)};
    }
}

void CleaningArguments::declare(CLI::App& command) {
    command.option_defaults()->group("Cleaning, in this order after dropping duplicates and zero points");
    cut_.declare(command);
    command.add_option("--erase", erase_, "Remove what lies within an outline seen from above, given as X,Y:X,Y:X,Y…");
    CLI::Option* voxel = command
                             .add_option("--voxel", options_.voxel,
                                         "Replace the points in each voxel of this size by their mean, in metres")
                             ->transform(numberFrom(1e-6, 1e6));
    command.add_option("--least-count", options_.leastCount, "Remove voxels with fewer points than this")
        ->transform(numberFrom(1, 1e9))
        ->needs(voxel);
    CLI::Option* strays = command
                              .add_option("--strays", options_.strayDeviations,
                                          "Remove points whose distance to their neighbours is this many standard "
                                          "deviations above the usual, such as 2")
                              ->transform(numberFrom(0, 1e3));
    command.add_option("--neighbours", options_.strayNeighbours, "The number of neighbours that --strays measures")
        ->capture_default_str()
        ->transform(numberFrom(1, 500))
        ->needs(strays);
    CLI::Option* radius = command
                              .add_option("--cluster-radius", options_.clusterRadius,
                                          "Keep only large clusters, found by DBSCAN with this radius")
                              ->transform(numberFrom(1e-6, 1e6));
    command
        .add_option("--core-points", options_.corePoints,
                    "The number of points within that radius that make a core point")
        ->capture_default_str()
        ->transform(numberFrom(1, 500))
        ->needs(radius);
    command
        .add_option("--least-cluster", options_.leastCluster, "The minimum number of points in a cluster that is kept")
        ->capture_default_str()
        ->transform(numberFrom(1, 1e9))
        ->needs(radius);
    command.option_defaults()->group("Options");
}

CleaningOptions CleaningArguments::options() const {
    CleaningOptions options = options_;
    Cut cut;
    cut_.applyTo(cut);
    if (!cut.keepsAll()) {
        options.crop = cut;
    }
    if (!erase_.empty()) {
        Lasso& lasso = options.lasso.emplace();
        for (const std::string_view corner : splitAt(erase_, ':')) {
            lasso.outline.push_back(pointArgument(std::string(corner)));
        }
        if (lasso.outline.size() < 3) {
            throw InputError("an outline needs three corners", "Give it as X,Y:X,Y:X,Y.");
        }
    }
    return options;
}

std::string summaryOf(const Registration& registration) {
    return fmt::format("{:.0f}% of the source overlaps the target, with an RMS error of {:.1f} mm.\n",
                       100 * registration.overlap, 1000 * registration.rmse);
}

} // namespace thermarover::cli
