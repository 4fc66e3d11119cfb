#pragma once

#include "thermarover/findings/findings.hpp"
#include "thermarover/thermal/measurements.hpp"

/// Findings in a single thermogram. They have `pixels`, a peak and surroundings, but no place in the building yet.
namespace thermarover {

/// What stands out from its surroundings, and what is below the conditions' least surface temperature; the greatest
/// contrast first. From outside, the sky and its reflections are left out.
std::vector<Finding> proposeFindings(const Grid<float>& temperatures, const SurveyConditions& conditions,
                                     double leastContrast = DetectorOptions().leastContrast);

/// The peak is the most extreme pixel within the outline, and the surroundings are the median of a band round it.
/// Throws InputError if it has no temperatures, or none of the kind that is asked for.
Finding measureInPicture(const Grid<float>& temperatures, const Polyline& outline, const Marking& marking);

/// The outline of the finding that a measuring shape marks. A spot or a line gets a few pixels on each side.
Polyline outlineMarkedBy(const ImageShape& shape, int width, int height);

} // namespace thermarover
