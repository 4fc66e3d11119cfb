#pragma once

#include "gui/widgets/viewport/scene_content.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::gui {

/// The outlines and numbers of a scan's findings within `clip`. A dismissed one is shown only if it is `selected`.
std::vector<Annotation> findingMarks(const Project& project, const Scan& scan, const Cut& cut, int selected = 0);

} // namespace thermarover::gui
