#include "thermarover/findings/categories.hpp"

#include "steps.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover {
namespace findings {
namespace {

/// Degrees Celsius. No radiator, pipe or lamp of an ordinary room is meant to be warmer.
constexpr double warmestExpected = 80;
/// Metres from the floor or the ceiling within which a finding lies in their joint with a wall.
constexpr double jointWidth = 0.25;

/// A finding's measures, in metres.
struct Figure {
    Figure(const Finding& finding, const FindingSetting& setting)
        : height(finding.centre[2] - setting.groundLevel), bottom(height), top(height) {
        for (const Point3& corner : finding.outline) {
            bottom = std::min(bottom, corner[2] - setting.groundLevel);
            top = std::max(top, corner[2] - setting.groundLevel);
            for (const Point3& other : finding.outline) {
                length = std::max(length, distance(corner, other));
                breadth = std::max(breadth, std::hypot(corner[0] - other[0], corner[1] - other[1]));
            }
        }
        constexpr double steepestHorizontal = 0.7;
        constexpr double leastSlenderness = 5;
        constexpr double leastFill = 0.8;
        isOnWall = std::abs(finding.normal[2]) < steepestHorizontal;
        isOnCeiling = !isOnWall && height > setting.ceilingHeight / 2;
        width = finding.area / std::max(length, 1e-3);
        isStrip = length > leastSlenderness * width;
        isRectangle = isOnWall && finding.area > leastFill * breadth * (top - bottom);
    }

    double height;
    double bottom;
    double top;
    double length = 0;
    double breadth = 0; ///< Along the ground.
    double width = 0;   ///< Across its length.
    bool isOnWall = false;
    bool isOnCeiling = false;
    bool isStrip = false;
    bool isRectangle = false;
};

std::optional<CategoryProposal> categoryByModel(const Finding& finding, const FindingSetting& setting) {
    const std::string& element = setting.element;
    if (element == "Window") {
        return {{Category::Window, "The building's model has a window there.", true}};
    }
    if (element == "Column") {
        if (finding.isHot() != setting.conditions.exterior) {
            return std::nullopt;
        }
        return {{Category::ThermalBridge, "The building's model has a column there."}};
    }
    if (element.empty() || !finding.isHot()) {
        return std::nullopt;
    }
    if (element == "Radiator") {
        return {{Category::Radiator, "The building's model has a radiator there.", true}};
    }
    constexpr std::array<std::string_view, 5> electrical{"Distribution board", "Transformer", "Motor", "Generator",
                                                         "Battery"};
    if (std::ranges::count(electrical, element) > 0) {
        return {{Category::Electrical, "The building's model has electrical equipment there.", true}};
    }
    return {{Category::Other, "The building's model has plant there."}};
}

CategoryProposal categoryOfHeatSource(const Finding& finding, const Figure& figure) {
    constexpr double widestPipe = 0.2;
    constexpr double shortestPipe = 0.6;
    constexpr double largestLamp = 1.5; // Square metres, as are the next two.
    constexpr double smallestRadiator = 0.25;
    constexpr double largestFitting = 0.1;
    constexpr double highestRadiator = 1.1; // Of its middle.
    constexpr double coolestRadiator = 28;  // Degrees Celsius.
    if (figure.isOnCeiling && finding.area < largestLamp) {
        return {Category::Lamp, "It is warm, small and on the ceiling."};
    }
    if (figure.isStrip && figure.width < widestPipe && figure.length > shortestPipe) {
        return {Category::Pipe, "It is a warm, narrow line."};
    }
    if (figure.isOnWall && finding.area > smallestRadiator && figure.height < highestRadiator &&
        finding.peak > coolestRadiator) {
        return {Category::Radiator, "It is large, low on a wall, and as warm as heating water."};
    }
    if (figure.isOnWall && finding.area < largestFitting) {
        return {Category::Electrical, "It is a small, warm spot on a wall, like a socket or a switch."};
    }
    return {Category::Other, "Its shape and its place do not tell what warms it."};
}

CategoryProposal categoryOfLoss(const Finding& finding, const Figure& figure, const FindingSetting& setting) {
    constexpr double leakContrast = 4; // Kelvin, as are the next two. Conduction alone seldom cools a joint as much.
    constexpr double windowContrast = 4;
    constexpr double evaporationContrast = 3;
    constexpr double lowestSill = 0.6;
    constexpr double lowestLintel = 1.8;
    constexpr double smallestWindow = 0.5; // Square metres, as are the next two.
    constexpr double largestWindow = 6;
    constexpr double smallestPanel = 0.2;
    constexpr double highestRisingDamp = 1;
    const double contrast = std::abs(finding.contrast());
    const bool isIndoors = !setting.conditions.exterior;
    const bool isInJoint = setting.inCorner || (figure.isOnWall && figure.height < jointWidth) ||
                           (figure.isStrip && (figure.height < jointWidth ||
                                               (isIndoors && figure.height > setting.ceilingHeight - jointWidth)));
    constexpr double leastTestPressure = 5; // Pascals.
    constexpr double smallestDampPatch = 0.05;
    const bool isUnderPressure = std::abs(setting.conditions.pressure.value_or(0)) >= leastTestPressure;
    if ((isInJoint || figure.isStrip) && isUnderPressure) {
        return {Category::AirLeak, "It follows a joint, and the building was under a pressure difference."};
    }
    if (isInJoint && contrast > leakContrast) {
        return {Category::AirLeak, "It is a strong loss along a joint, where air gets through."};
    }
    if (isInJoint || figure.isStrip) {
        return {Category::ThermalBridge, "It follows a joint or a line of the structure."};
    }
    if (figure.isRectangle && contrast > windowContrast && figure.bottom > lowestSill && figure.top > lowestLintel &&
        finding.area > smallestWindow && finding.area < largestWindow) {
        return {Category::Window, "It is a rectangle of a window's size, at a window's height."};
    }
    if (isIndoors && !figure.isRectangle && contrast < evaporationContrast && figure.top < highestRisingDamp &&
        finding.area > smallestDampPatch) {
        return {Category::Damp, "It is a faint, cool patch near the floor, as evaporation makes."};
    }
    if (finding.area > smallestPanel) {
        return {Category::MissingInsulation, "It is a loss over a whole area."};
    }
    return {Category::ThermalBridge, "It is a small loss at one point."};
}

} // namespace
} // namespace findings

CategoryProposal categoryOf(const Finding& finding, const FindingSetting& setting) {
    if (finding.category) {
        return {*finding.category, "The thermographer has judged it so.", true};
    }
    if (const auto known = findings::categoryByModel(finding, setting)) {
        return *known;
    }
    const findings::Figure figure(finding, setting);
    if (finding.isHot() == setting.conditions.exterior) {
        return findings::categoryOfLoss(finding, figure, setting);
    }
    if (setting.conditions.exterior) {
        return {Category::Other, "Seen from outside, a cold place loses no heat. It may be wet, or mirror the sky."};
    }
    return findings::categoryOfHeatSource(finding, figure);
}

FindingSeverity severityOf(const Finding& finding, const SurveyConditions& conditions,
                           const CategoryProposal& proposal) {
    const FindingSeverity severity = severityOf(finding, conditions);
    if (finding.severity || !finding.breach.empty() || finding.peak > findings::warmestExpected) {
        return severity;
    }
    const Category category = proposal.category;
    if (category == Category::Radiator || category == Category::Lamp || category == Category::Pipe) {
        return FindingSeverity::Low;
    }
    if (category != Category::Window) {
        return severity;
    }
    // What only looks like a window may be a bare panel, and a real one may run with water.
    if (!proposal.isCertain || finding.peak <= conditions.dewPoint().value_or(-infinity)) {
        return std::min(severity, FindingSeverity::Medium);
    }
    return FindingSeverity::Low;
}

std::string titleOf(Category category) {
    std::string title = capitalised(categoryNames(category));
    std::ranges::replace(title, '-', ' ');
    return title;
}

const char* adviceOn(Category category) {
    switch (category) {
    case Category::Radiator:
    case Category::Lamp:
        return "None, if that is what it is.";
    case Category::Window:
        return "Check the glazing and its seals if water condenses on them.";
    case Category::Pipe:
        return "Insulate the pipe if its heat is not wanted here.";
    case Category::Electrical:
        return "Have an electrician check the load and the connections.";
    case Category::ThermalBridge:
        return "Have the detail examined, and keep furniture away from it until then.";
    case Category::AirLeak:
        return "Confirm the leak with smoke or a blower door, and seal the joint.";
    case Category::MissingInsulation:
        return "Open the construction or use an endoscope, and complete the insulation.";
    case Category::Damp:
        return "Confirm it with a moisture meter, and find where the water comes from.";
    case Category::Other:
        break;
    }
    return "Find the cause on site.";
}

} // namespace thermarover
