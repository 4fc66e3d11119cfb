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

void CleaningArguments::declare(CLI::App& command) {
    command.option_defaults()->group("Cleaning, in this order after dropping duplicates and zero points");
    command.add_option("--crop", crop_, "Keep the box between two corners, given as X,Y,Z:X,Y,Z");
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
    if (!crop_.empty()) {
        const auto [first, second] = pointPairArgument(crop_);
        options.crop.emplace();
        for (int axis = 0; axis < 3; ++axis) {
            options.crop->min[axis] = std::min(first[axis], second[axis]);
            options.crop->max[axis] = std::max(first[axis], second[axis]);
        }
    }
    return options;
}

std::string summaryOf(const Registration& registration) {
    return fmt::format("{:.0f}% of the source overlaps the target, with an RMS error of {:.1f} mm.\n",
                       100 * registration.overlap, 1000 * registration.rmse);
}

} // namespace thermarover::cli
