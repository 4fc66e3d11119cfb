#include "thermarover/scan_jobs/scans.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/cloud/false_points.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/project/albums.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/scan_jobs/scan_views.hpp"
#include "thermarover/scan_plans/scan_plans.hpp"
#include "thermarover/spatial/upright.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

/// A registration in doubt may move the picked points by this share of their extent before it is rejected.
constexpr double mostDriftFromPicks = 0.05;
/// A list of points has more digits than this for each letter.
constexpr int leastDigitsPerLetter = 30;

/// Moves all scans of a frame, and puts them on a floor, or on none.
void moveFrame(Project& project, const Scan& member, const Pose3& motion, const std::string& floor) {
    for (Scan& scan : project.scans) {
        if (scan.frame == member.frame) {
            scan.T_map_scan = motion * scan.T_map_scan;
            scan.floor = floor;
        }
    }
}

Pose3 turnToZ(UpAxis up) {
    constexpr int aboutX = 0;
    constexpr int aboutY = 1;
    switch (up) {
    case UpAxis::Y:
        return Pose3::about(aboutX, radians(90));
    case UpAxis::X:
        return Pose3::about(aboutY, radians(-90));
    case UpAxis::MinusZ:
        return Pose3::about(aboutX, radians(180));
    case UpAxis::MinusY:
        return Pose3::about(aboutX, radians(-90));
    case UpAxis::MinusX:
        return Pose3::about(aboutY, radians(90));
    case UpAxis::Z:
        break;
    }
    return {};
}

Pose3 raisedTo(const Floor& floor) {
    return {.translation = {0, 0, floor.elevation}};
}

PointCloud readPositions(const std::filesystem::path& file, Account& account, const Progress& progress) {
    PointCloud cloud = FormatRegistry::installed().readCloud(file, account, progress);
    settleLengthUnit(cloud, account);
    dropNoReturns(cloud, account);
    return cloud;
}

void settleTemperature(PointCloud& cloud, std::optional<TemperatureUnit> unit, Account& account) {
    const Choice choice{choice_key::temperatureUnit,
                        "Unit of temperature",
                        {{"celsius", "degrees Celsius"},
                         {"fahrenheit", "degrees Fahrenheit"},
                         {"kelvin"},
                         {"centikelvin", "hundredths of a kelvin"},
                         {"none", "no temperature"}}};
    if (!unit && account.hasAnswer(choice.key)) {
        unit = temperatureUnitNames.find(account.choose(choice));
    }
    Warnings guesses;
    try {
        adoptTemperature(cloud, unit, guesses);
    } catch (const UnitInDoubt& doubt) {
        adoptTemperature(cloud, temperatureUnitNames.find(account.ask(choice, doubt.cause())), guesses);
    }
    for (const std::string& guess : guesses) {
        account.guessed(guess);
    }
}

} // namespace

PointCloud readScan(const std::filesystem::path& file, std::optional<TemperatureUnit> unit, Account& account,
                    const Progress& progress) {
    PointCloud cloud = readPositions(file, account, progress);
    try {
        settleTemperature(cloud, unit, account);
    } catch (const Question& question) {
        account.warn(capitalised(question.cause()) + ". It is left as it is, unless you give its unit.");
    }
    return cloud;
}

std::string addScan(Project& project, const std::filesystem::path& file, std::optional<TemperatureUnit> unit,
                    Account& account, const Progress& progress) {
    PointCloud cloud = readPositions(file, account, progress);
    settleTemperature(cloud, unit, account);
    const std::string stem = file.stem().string();
    const std::string name = freeName(project.scans, stem);
    if (project.name.empty()) {
        project.name = stem;
    }
    return project.scans
        .emplace_back(Scan{.name = name, .cloud = Asset<PointCloud>::of(std::move(cloud)), .frame = newAssetId()})
        .id;
}

const Scan& scanCalled(const Project& project, std::string_view name) {
    std::vector<std::string> names;
    for (const Scan& scan : project.scans) {
        if (scan.id == name || foldedCase(scan.name) == foldedCase(name)) {
            return scan;
        }
        names.push_back(scan.name);
    }
    if (names.empty()) {
        throw InputError("there is no scan " + inQuotes(name), "Add one first.");
    }
    throw InputError("there is no scan " + inQuotes(name), "There are " + listed(names) + ".");
}

Scan& scanCalled(Project& project, std::string_view name) {
    return project.scans[&scanCalled(std::as_const(project), name) - project.scans.data()];
}

void removeScan(Project& project, const std::string& name) {
    const std::string id = scanCalled(project, name).id;
    if (!scanCalled(project, id).survey.empty()) {
        std::erase_if(project.shots, [&](const Shot& shot) { return shot.scan == id; });
    }
    std::erase_if(project.scans, [&](const Scan& scan) { return scan.id == id; });
    for (Scan& scan : project.scans) {
        if (scan.earlier == id) {
            scan.earlier.clear();
        }
    }
    for (Shot& shot : project.shots) {
        if (shot.scan == id) {
            shot.scan.clear();
            shot.T_scan_camera.reset();
            shot.pairs.clear();
            shot.pin = 0;
        }
    }
}

void renameScan(Project& project, const std::string& name, const std::string& newName) {
    Scan& scan = scanCalled(project, name);
    if (newName.empty()) {
        throw InputError("a scan needs a name", "Type another.");
    }
    for (const Scan& other : project.scans) {
        if (&other != &scan && foldedCase(other.name) == foldedCase(newName)) {
            throw InputError("another scan is called " + inQuotes(newName), "Type another.");
        }
    }
    scan.name = newName;
}

void writeScan(const Scan& scan, const std::filesystem::path& file, const Progress& progress) {
    if (scan.T_map_scan == Pose3{}) {
        FormatRegistry::installed().writeCloud(*scan.cloud, file, progress);
        return;
    }
    const std::pair part(&*scan.cloud, scan.T_map_scan);
    FormatRegistry::installed().writeCloud(joined({&part, 1}), file, progress);
}

bool isPointList(const std::filesystem::path& file) {
    constexpr std::size_t sampleBytes = 8192;
    std::error_code unreadable;
    if (const auto size = std::filesystem::file_size(file, unreadable); unreadable || size < sampleBytes) {
        return false;
    }
    try {
        // Past any headings, and whatever the encoding: only the letters of "nan" and of exponents may appear.
        const std::string part = readBytes(file, sampleBytes).substr(sampleBytes / 2);
        const auto digits =
            std::count_if(part.begin(), part.end(), [](unsigned char letter) { return std::isdigit(letter); });
        const auto letters = std::count_if(part.begin(), part.end(), [](unsigned char letter) {
            return letter > 127 ||
                   (std::isalpha(letter) != 0 &&
                    std::string_view("eEnNaA").find(static_cast<char>(letter)) == std::string_view::npos);
        });
        return digits > 0 && leastDigitsPerLetter * letters < digits;
    } catch (const InputError&) {
        return false;
    }
}

void cleanScan(Project& project, const std::string& name, CleaningOptions options, const Progress& progress) {
    Scan& scan = scanCalled(project, name);
    options.T_crop_cloud = scan.T_map_scan;
    scan.cloud = Asset<PointCloud>::of(cleaned(*scan.cloud, options, progress));
    scan.patches = {};
    scan.mesh = {};
}

Pose3 uprightPose(UpAxis up) {
    Pose3 pose = turnToZ(up);
    // Rounding makes the quarter turns exact, and adding zero turns -0 into 0.
    for (Point3& row : pose.rotation) {
        row = {std::round(row[0]) + 0.0, std::round(row[1]) + 0.0, std::round(row[2]) + 0.0};
    }
    return pose;
}

void setUpAxis(Project& project, const std::string& name, UpAxis up) {
    const Scan& scan = scanCalled(project, name);
    moveFrame(project, scan, uprightPose(up) * scan.T_map_scan.inverse(), {});
}

void findWhichWayIsUp(Project& project, const std::string& name, Account& account) {
    Scan& scan = scanCalled(project, name);
    if (const std::optional<Point3> up = upOfDepthCamera(*scan.cloud)) {
        scan.T_map_scan = turnUpright(*up);
        account.guessed("It is taken for the scan of a depth camera, and is turned so that its floor is level. If that "
                        "is wrong, choose its up axis.");
    } else if (seemsToHaveYUp(*scan.cloud)) {
        account.warn("It seems to lie on its side, with y pointing up. If so, choose y as its up axis.");
    }
}

UpAxis upAxisOf(const Scan& scan) {
    const auto [x, y, z] = scan.T_map_scan.rotation[2];
    const std::array heights{z, y, x, -z, -y, -x}; // In the order of UpAxis.
    return static_cast<UpAxis>(std::max_element(heights.begin(), heights.end()) - heights.begin());
}

Registration alignClouds(const PointCloud& source, const PointCloud& target,
                         std::span<const std::pair<Point3, Point3>> pairs, const RegistrationOptions& options,
                         const Progress& progress) {
    if (pairs.empty()) {
        Registration found = registerPair(source, target, options, progress);
        if (!found.doubt.empty()) {
            throw NoSolution("no alignment can be trusted: " + found.doubt,
                             "Pick three or more pairs of points, or take scans that overlap more.");
        }
        return found;
    }
    const Pose3 picked = poseOfPairs(pairs);
    Registration found = registerPair(source, target, {.guess = picked}, progress);
    double extent = 0;
    double moved = 0;
    for (const auto& [from, to] : pairs) {
        extent = std::max(extent, distance(from, pairs.front().first));
        moved = std::max(moved, distance(found.T_target_source * from, picked * from));
    }
    // Where the surfaces do not constrain ICP, the user's points are more reliable.
    if (!found.doubt.empty() && moved > mostDriftFromPicks * extent) {
        return {.T_target_source = picked, .doubt = found.doubt + ", so only the picked points were used"};
    }
    return found;
}

Registration alignScan(Project& project, const std::string& sourceName, const std::string& targetName,
                       std::span<const std::pair<Point3, Point3>> pairs, const Progress& progress) {
    Scan& source = scanCalled(project, sourceName);
    const Scan& target = scanCalled(project, targetName);
    if (&source == &target) {
        throw InputError("a scan cannot be aligned with itself", "Choose another.");
    }
    Registration found = alignClouds(*source.cloud, *target.cloud, pairs, {}, progress);
    if (source.frame == target.frame) {
        // It is being aligned again, so it moves alone.
        source.frame = newAssetId();
    }
    moveFrame(project, source, target.T_map_scan * found.T_target_source * source.T_map_scan.inverse(), target.floor);
    const std::string sourceFrame = source.frame;
    for (Scan& scan : project.scans) {
        if (scan.frame == sourceFrame) {
            scan.frame = target.frame;
        }
    }
    return found;
}

MultiwayRegistration alignAllScans(Project& project, Warnings& warnings, std::uint64_t seed, const Progress& progress) {
    if (project.scans.size() < 2) {
        throw InputError("there are not two scans to align", "Add another.");
    }
    // Scans that stand at one place have no poses to start from.
    const auto standpoint = [](const Scan& scan) { return scan.T_map_scan * scan.cloud->viewpoint.value_or(Point3{}); };
    std::vector<PosedScan> scans;
    bool posed = false;
    for (const Scan& scan : project.scans) {
        scans.push_back({&*scan.cloud, scan.T_map_scan});
        posed = posed || standpoint(scan) != standpoint(project.scans.front());
    }
    MultiwayRegistration aligned = registerScans(scans, posed, seed, progress);
    if (aligned.links.empty()) {
        throw NoSolution("no scan can be aligned with the first: " + aligned.doubts[1],
                         "Align two by picking points, and try again.");
    }
    const Scan first = project.scans.front();
    for (std::size_t index = 1; index < scans.size(); ++index) {
        Scan& scan = project.scans[index];
        if (aligned.doubts[index].empty()) {
            scan.T_map_scan = aligned.poses[index];
            scan.frame = first.frame;
            scan.floor = first.floor;
        } else {
            warnings.push_back(fmt::format("{} was left where it is: {}.", scan.name, aligned.doubts[index]));
        }
    }
    return aligned;
}

PointCloud mergedScans(const Project& project, const std::string& name) {
    std::vector<std::pair<const PointCloud*, Pose3>> parts;
    for (const Scan& scan : project.scans) {
        if (scan.frame == scanCalled(project, name).frame) {
            parts.emplace_back(&*scan.cloud, scan.T_map_scan);
        }
    }
    return joined(parts);
}

void mergeScans(Project& project, const std::string& name) {
    const Scan first = scanCalled(project, name);
    Scan merged{.name = first.name,
                .cloud = Asset<PointCloud>::of(mergedScans(project, name)),
                .frame = first.frame,
                .floor = first.floor,
                .id = first.id,
                .conditions = first.conditions,
                .detector = first.detector};
    for (const Scan& part : std::vector(project.scans)) {
        if (part.frame != first.frame) {
            continue;
        }
        merged.simulated = merged.simulated || part.simulated;
        takeOutImages(project, part.id);
        for (const SavedView& saved : part.views) {
            saveView(merged, freeName(merged.views, saved.name), viewCalled(part, saved.name));
        }
        for (const KeptMeasurement& measurement : part.measurements) {
            keepMeasurement(merged, measurement.moved(part.T_map_scan));
        }
        for (const Finding& finding : part.findings) {
            merged.findings.push_back(moved(finding, part.T_map_scan));
            merged.findings.back().number = static_cast<int>(merged.findings.size());
        }
        for (Shot& shot : project.shots) {
            if (shot.scan == part.id && shot.T_scan_camera) {
                // It takes the merged scan's id only at the end, so that no shot is moved twice.
                shot.scan = first.frame;
                shot.T_scan_camera = part.T_map_scan * *shot.T_scan_camera;
            }
        }
        if (part.id != first.id) {
            removeScan(project, part.id);
        }
    }
    for (Shot& shot : project.shots) {
        if (shot.scan == first.frame) {
            shot.scan = first.id;
        }
    }
    for (Scan& later : project.scans) {
        if (later.earlier == first.id) {
            later.T_scan_earlier = later.T_scan_earlier * first.T_map_scan.inverse();
        }
    }
    scanCalled(project, first.id) = merged;
}

double placeScan(Project& project, const std::string& name, const std::string& floorName, std::optional<Point2> near,
                 const Progress& progress) {
    const Floor& floor = floorCalled(project, floorName);
    if (!floor.plan) {
        throw InputError(floor.name + " has lanes but no plan", "Give it a plan first.");
    }
    const Placement placement = placeOnPlan(mergedScans(project, name), *floor.plan, near, progress);
    if (!placement.doubt.empty()) {
        throw NoSolution(fmt::format("the scan cannot be placed on {}: {}", floor.name, placement.doubt),
                         near ? "Check the floor, the room and which way is up, or align it with a scan that is placed."
                              : "Say in which room it was taken.");
    }
    moveFrame(project, scanCalled(project, name), raisedTo(floor) * placement.T_map_scan, floor.id);
    return placement.fit;
}

std::string addFloorOfScan(Project& project, const std::string& name, const Progress& progress) {
    const Scan& scan = scanCalled(project, name);
    std::vector<Point3> viewpoints;
    for (const Scan& other : project.scans) {
        if (other.frame == scan.frame) {
            viewpoints.push_back(other.T_map_scan * other.cloud->viewpoint.value_or(Point3{}));
        }
    }
    ScanPlan drawn = planOfScan(mergedScans(project, name), viewpoints, progress);
    requireFreeSpace(drawn.plan);
    std::string floor = addFloors(project, {.floors = {{.plan = std::move(drawn.plan)}}}, scan.name);
    moveFrame(project, scan, raisedTo(floorCalled(project, floor)) * drawn.T_map_scan, floor);
    return floor;
}

std::vector<PatchKind> kindsOf(const Scan& scan, const std::vector<Patch>& patches) {
    return kindsOf(patches, scan.T_map_scan.rotation[2]);
}

} // namespace thermarover
