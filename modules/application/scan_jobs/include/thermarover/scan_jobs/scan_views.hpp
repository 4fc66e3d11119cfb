#pragma once

#include "thermarover/project/project.hpp"

/// What the user keeps of looking at a scan. It is all given in the map frame, and follows the scan when that is moved.
namespace thermarover {

/// It takes the place of a view of the same name. Throws InputError if the name is empty.
void saveView(Scan& scan, const std::string& name, const View& view);
/// These throw InputError if there is none of that name.
View viewCalled(const Scan& scan, const std::string& name);
void removeView(Scan& scan, const std::string& name);

/// A name that is empty or taken is made up or numbered. Throws InputError if it has too few points.
void keepMeasurement(Scan& scan, KeptMeasurement measurement);
void removeMeasurement(Scan& scan, const std::string& name);

/// Where a section goes unless the user picks a point: through the middle, at the height at which plans are drawn.
Point3 usualSectionPoint(const Scan& scan);

/// Removes points from those of the scans that have any in the lasso, and returns how many. Such a scan loses
/// its patches and its model. Throws InputError for a survey of the register.
std::size_t applyLasso(Project& project, const std::vector<std::string>& scans, const Lasso& lasso,
                       const Progress& progress = {});

} // namespace thermarover
