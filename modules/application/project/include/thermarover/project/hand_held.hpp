#pragma once

#include "thermarover/project/plan_surfaces.hpp"

/// A hand-held survey is a scan like any other, but its model is made of pictures that are pinned on a floor plan and
/// cast onto its walls (docs/pictures.md). Its coordinates are the map's, with its floor at z = 0. Its findings are
/// measured in their pictures, and only placed on the model.
namespace thermarover {

/// Null unless the shot is pinned.
const Scan* handHeldSurveyOf(const Project& project, const Shot& shot);

/// Throws InputError if the survey's floor has gone.
PlanSurfaces surfacesOf(const Project& project, const Scan& survey);

/// Those of the shot's room in its survey. None if it is in no survey.
SurveyConditions conditionsOf(const Project& project, const Shot& shot);

/// Gives a finding that was measured in a pinned shot its centre, normal, outline and area.
Finding placedOnPlan(Finding finding, const Shot& shot, const PlanSurfaces& surfaces);

/// What a hand-held survey shows at the place of an earlier finding, if a picture has all of it in view and it has
/// gone.
std::optional<Finding> lookedForInPictures(const Project& project, const Scan& survey, const Finding& wanted);

/// Casts the pictures anew that have changed since `before`, and measures their findings again. A survey without
/// pictures and findings is removed.
void settleHandHeld(const Project& before, Project& after);

} // namespace thermarover
