#pragma once

#include "thermarover/project/project.hpp"

/// Correcting what a finding is made of. It keeps its number and its review, and no later search changes it.
/// `name` is its scan's, in whose coordinates the points are. For a finding of a hand-held picture, their x and y are
/// its column and row.
namespace thermarover {

void reshapeFinding(Project& project, const std::string& name, int number, std::span<const Point3> corners);

/// Makes it a hot or a cold finding.
void changeFindingKind(Project& project, const std::string& name, int number, bool hot);

/// The second becomes part of the first. Of two hand-held pictures, the first's measurement stands.
void mergeFindings(Project& project, const std::string& name, int kept, int joined);

/// Along the line through two points. Returns the number of the new part.
int splitFinding(Project& project, const std::string& name, int number, const Point3& from, const Point3& to);

/// The picture that the report shows and takes its figures from. Empty for the best.
void chooseFindingPicture(Project& project, const std::string& name, int number, const std::string& picture);

} // namespace thermarover
