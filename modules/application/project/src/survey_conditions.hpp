#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover::project {

/// The scan's conditions, with the mean of its rooms' air where the user has given none. It reads no images.
SurveyConditions meanConditionsOf(const Project& project, const Scan& scan);

} // namespace thermarover::project
