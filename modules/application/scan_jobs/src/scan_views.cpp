#include "thermarover/scan_jobs/scan_views.hpp"

#include "thermarover/cloud_display/detail.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <algorithm>
#include <numeric>

namespace thermarover {
namespace {

template <typename Items>
auto keptItemCalled(Items& items, const std::string& name, const std::string& kind) {
    std::vector<std::string> names;
    for (auto item = items.begin(); item != items.end(); ++item) {
        if (foldedCase(item->name) == foldedCase(name)) {
            return item;
        }
        names.push_back(inQuotes(item->name));
    }
    const std::string cause = "the scan has no " + kind + " " + inQuotes(name);
    if (names.empty()) {
        throw InputError(cause, "Keep one first.");
    }
    throw InputError(cause, "It has " + listed(names) + ".");
}

/// The faces that keep all their corners, with the numbers that those then have.
std::vector<Triangle> facesAmong(const std::vector<Triangle>& faces, const std::vector<char>& kept) {
    std::vector<std::uint32_t> numbers(kept.size());
    std::exclusive_scan(kept.begin(), kept.end(), numbers.begin(), std::uint32_t{0});
    std::vector<Triangle> whole;
    for (const auto& [a, b, c] : faces) {
        if (kept[a] != 0 && kept[b] != 0 && kept[c] != 0) {
            whole.push_back({numbers[a], numbers[b], numbers[c]});
        }
    }
    return whole;
}

} // namespace

void saveView(Scan& scan, const std::string& name, const View& view) {
    if (trimmed(name).empty()) {
        throw InputError("a view needs a name", "Type one.");
    }
    std::erase_if(scan.views, [&](const SavedView& saved) { return foldedCase(saved.name) == foldedCase(name); });
    scan.views.push_back({name, view, scan.T_map_scan});
}

View viewCalled(const Scan& scan, const std::string& name) {
    const SavedView& saved = *keptItemCalled(scan.views, name, "view");
    if (saved.T_map_scan == scan.T_map_scan) {
        return saved.view;
    }
    return saved.view.moved(scan.T_map_scan * saved.T_map_scan.inverse());
}

void removeView(Scan& scan, const std::string& name) {
    scan.views.erase(keptItemCalled(scan.views, name, "view"));
}

void keepMeasurement(Scan& scan, KeptMeasurement measurement) {
    if (measurement.points.size() < (measurement.isArea ? 3U : 2U)) {
        throw InputError("a distance needs two points, and an area three", "Give more points.");
    }
    if (trimmed(measurement.name).empty()) {
        measurement.name = measurement.isArea ? "Area" : "Distance";
    }
    measurement.name = freeName(scan.measurements, measurement.name);
    scan.measurements.push_back(measurement.moved(scan.T_map_scan.inverse()));
}

void removeMeasurement(Scan& scan, const std::string& name) {
    scan.measurements.erase(keptItemCalled(scan.measurements, name, "measurement"));
}

Point3 usualSectionPoint(const Scan& scan) {
    constexpr double planHeight = 1.2; // Metres above the floor: through doors and windows, and over desks.
    constexpr double strayShare = 0.02;
    const Pose3 T_map_scene{.translation = scan.T_map_scan * scan.cloud->origin};
    const Box3 box = extentOf({{{scan.cloud.share(), T_map_scene.inverse() * scan.T_map_scan}}}, strayShare);
    const auto middle = [&](int axis) { return (box.min[axis] + box.max[axis]) / 2; };
    return T_map_scene * Point3{middle(0), middle(1), std::min(box.min[2] + planHeight, middle(2))};
}

std::size_t applyLasso(Project& project, const std::vector<std::string>& scans, const Lasso& lasso,
                       const Progress& progress) {
    std::size_t removed = 0;
    for (const std::string& name : scans) {
        progress.throwIfCancelled();
        Scan& scan = scanCalled(project, name);
        const std::vector<char> kept = keptBy(lasso, *scan.cloud, scan.T_map_scan);
        const std::size_t taken = std::ranges::count(kept, 0);
        if (taken == 0) {
            continue;
        }
        if (scan.followsRegister()) {
            throw InputError(inQuotes(scan.name) + " is a survey on which the register's findings rest",
                             "Hide parts of it with the clipping box, or save it as a file and open that.");
        }
        if (taken == kept.size()) {
            throw InputError("the lasso would leave no point of " + inQuotes(scan.name), "Remove the scan instead.");
        }
        PointCloud rest = selected(*scan.cloud, kept);
        rest.faces = facesAmong(scan.cloud->faces, kept);
        scan.cloud = Asset<PointCloud>::of(std::move(rest));
        scan.patches = {};
        scan.mesh = {};
        removed += taken;
    }
    return removed;
}

} // namespace thermarover
