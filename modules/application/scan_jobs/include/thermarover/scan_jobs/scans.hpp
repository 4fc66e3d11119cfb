#pragma once

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/account.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/registration/registration.hpp"
#include "thermarover/spatial/cleaning.hpp"

/// A project's scans. Each is named by its name or its id. Scans that have been aligned with each other
/// share a frame, and move together from then on.
namespace thermarover {

/// Reads a scan as the product uses it: in metres and °C, and without the points of beams that met nothing.
/// Temperatures whose unit is in doubt stay as they are, with a warning; `addScan` asks instead.
PointCloud readScan(const std::filesystem::path& file, std::optional<TemperatureUnit> unit, Account& account,
                    const Progress& progress = {});

/// Throws UnitInDoubt if the file has temperatures whose unit must be given. Returns the scan's id.
std::string addScan(Project& project, const std::filesystem::path& file, std::optional<TemperatureUnit> unit,
                    Account& account, const Progress& progress = {});

Scan& scanCalled(Project& project, std::string_view name);
const Scan& scanCalled(const Project& project, std::string_view name);

/// Its images stay, without a pose; but those of a robot's survey, which its record or bag has, go with it.
void removeScan(Project& project, const std::string& name);

/// Throws InputError for a name that is empty or another scan's.
void renameScan(Project& project, const std::string& name, const std::string& newName);

/// Writes the scan in the map frame, as PLY, PCD or E57 by the file's ending.
void writeScan(const Scan& scan, const std::filesystem::path& file, const Progress& progress = {});

/// Whether a text file starts as a long list of points does, and not as a table of places.
bool isPointList(const std::filesystem::path& file);

/// The box of `options` is in the map frame. The scan loses its patches and its model.
void cleanScan(Project& project, const std::string& name, CleaningOptions options, const Progress& progress = {});

/// The axis of a file that points up.
enum class UpAxis { Z, Y, X, MinusZ, MinusY, MinusX };
inline constexpr EnumNames<UpAxis, 6> upAxisNames{{"z", "y", "x", "-z", "-y", "-x"}};

/// The turn that takes that axis to z.
Pose3 uprightPose(UpAxis up);
void setUpAxis(Project& project, const std::string& name, UpAxis up);

/// For a scan that has just been added: stands that of a depth camera upright, and warns of another on its side.
void findWhichWayIsUp(Project& project, const std::string& name, Account& account);

/// The axis that points up most nearly, as the scan now stands.
UpAxis upAxisOf(const Scan& scan);

/// Moves a scan onto another. Without `pairs` every pose is considered, and NoSolution is thrown if none can be
/// trusted. `pairs` are points of the two clouds, and are followed even if the result has a doubt.
Registration alignScan(Project& project, const std::string& sourceName, const std::string& targetName,
                       std::span<const std::pair<Point3, Point3>> pairs = {}, const Progress& progress = {});

/// The same between clouds.
Registration alignClouds(const PointCloud& source, const PointCloud& target,
                         std::span<const std::pair<Point3, Point3>> pairs, const RegistrationOptions& options,
                         const Progress& progress = {});

/// Aligns all scans to the first. Those that cannot be are named in `warnings`; throws NoSolution if that is all.
MultiwayRegistration alignAllScans(Project& project, Warnings& warnings, std::uint64_t seed = 1,
                                   const Progress& progress = {});

/// A scan and those that share its frame, as one cloud in the map frame.
PointCloud mergedScans(const Project& project, const std::string& name);

/// Gives the scan that cloud, and the images and findings of the others, which are removed.
void mergeScans(Project& project, const std::string& name);

/// Lays a scan on a floor's plan, and returns the share of its walls that lie on the plan's. Throws NoSolution if the
/// place cannot be trusted.
double placeScan(Project& project, const std::string& name, const std::string& floorName,
                 std::optional<Point2> near = {}, const Progress& progress = {});

/// Adds a floor whose plan is drawn from a scan, and puts the scan on it. Returns the floor's id.
std::string addFloorOfScan(Project& project, const std::string& name, const Progress& progress = {});

/// The kinds of a scan's patches, or of others in its frame, as it now stands.
std::vector<PatchKind> kindsOf(const Scan& scan, const std::vector<Patch>& patches);

} // namespace thermarover
