#pragma once

#include "thermarover/findings/findings.hpp"

/// What a finding probably is, by its warmth, its shape and its place (docs/thermography.md).
namespace thermarover {

/// What is known of a finding's place. Its own coordinates must have z up.
struct FindingSetting {
    double groundLevel = 0;
    double ceilingHeight = 2.7;
    std::string element;   ///< What the building's model has there, such as "Radiator" or "Window"; or empty.
    bool inCorner = false; ///< Of two walls.
    SurveyConditions conditions;
};

struct CategoryProposal {
    Category category = Category::Other;
    const char* reason = ""; ///< A sentence.
    bool isCertain = false;  ///< The user or the building's model says so.
};

/// The user's category, or else the likeliest.
CategoryProposal categoryOf(const Finding& finding, const FindingSetting& setting);

/// The severity, less that of things which are meant to be warm or cold. The user's own severity holds.
FindingSeverity severityOf(const Finding& finding, const SurveyConditions& conditions,
                           const CategoryProposal& proposal);

/// Such as "Thermal bridge".
std::string titleOf(Category category);
/// What is usually done about it, in a sentence.
const char* adviceOn(Category category);

} // namespace thermarover
