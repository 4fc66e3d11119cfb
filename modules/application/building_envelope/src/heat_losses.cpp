#include "thermarover/building_envelope/heat_losses.hpp"

#include "thermarover/building_envelope/wall_values.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace thermarover {
namespace {

/// The vertical part of a normal from which a surface is a floor or a ceiling.
constexpr double levelFrom = 0.7;
/// ISO 6946's inner surface resistances for heat that flows up and down, in m² K/W.
constexpr double ceilingSurfaceResistance = 0.10;
constexpr double floorSurfaceResistance = 0.17;
/// °C. A day whose mean is below this is a heating day, as in VDI 3807.
constexpr double heatingLimit = 15;

// Standard uncertainties, as shares. The heat transfer outside depends on the wind.
constexpr double innerTransferError = 0.2;
constexpr double outerTransferError = 0.4;
constexpr double modelAreaError = 0.1;
constexpr double pictureAreaError = 0.3;
constexpr double heatingPeriodError = 0.15;
// And in kelvin.
constexpr double contrastError = 0.2;
constexpr double thermometerError = 1;
constexpr double usualWeatherError = 4;
constexpr double unknownDayError = 8;

/// An outline runs where the contrast is about half the peak's, so within it the mean is about this share of that.
constexpr double meanShareOfPeak = 0.75;

double degreeHoursOf(const Weather& weather, double inside) {
    double sum = 0;
    for (std::size_t day = 0; day + 24 <= weather.hours.size(); day += 24) {
        double mean = 0;
        for (const Weather::Hour& hour : std::span(weather.hours).subspan(day, 24)) {
            mean += hour.air / 24;
        }
        if (mean < std::min(heatingLimit, inside)) {
            sum += 24 * (inside - mean);
        }
    }
    return sum;
}

double areaOfFace(const PointCloud& mesh, const Triangle& face) {
    const Offset3 u = offsetFrom(mesh.position(face[0]), mesh.position(face[1]));
    const Offset3 v = offsetFrom(mesh.position(face[0]), mesh.position(face[2]));
    return std::hypot(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]) / 2;
}

/// The integral of a finding's contrast over the model, in K m². It takes in a rim round the outline, over which the
/// camera and the model have blurred it. Nothing if the model does not show the finding.
std::optional<double> integralOfContrast(const Scan& scan, const Finding& finding) {
    if (scan.handHeld || !scan.mesh) {
        return std::nullopt;
    }
    const std::shared_ptr<const PointCloud> mesh = scan.mesh.share();
    const ScalarField* temperatures = mesh->findField(temperatureField);
    if (temperatures == nullptr) {
        return std::nullopt;
    }
    const double rim = std::max(0.1, 2 * scan.voxel);
    const double reach = finding.radius() + rim;
    const Offset3 centre = offsetFrom(mesh->origin, finding.centre);
    double integral = 0;
    for (const Triangle& face : mesh->faces) {
        const Offset3& corner = mesh->offsets[face[0]];
        if (std::abs(corner[0] - centre[0]) > reach || std::abs(corner[1] - centre[1]) > reach ||
            !finding.covers(mesh->position(face[0]), rim)) {
            continue;
        }
        const double mean =
            (temperatures->values[face[0]] + temperatures->values[face[1]] + temperatures->values[face[2]]) / 3;
        if (std::isfinite(mean)) {
            integral += areaOfFace(*mesh, face) * (mean - finding.surroundings);
        }
    }
    if (integral * finding.contrast() <= 0) {
        return std::nullopt;
    }
    return std::abs(integral);
}

Estimate wattsOf(const Scan& scan, const Finding& finding) {
    const double upwards = scan.T_map_scan.rotate(finding.normal)[2];
    double resistance = innerSurfaceResistance;
    double transferError = innerTransferError;
    if (scan.conditions.exterior) {
        resistance = outerSurfaceResistance;
        transferError = outerTransferError;
    } else if (upwards < -levelFrom) {
        resistance = ceilingSurfaceResistance;
    } else if (upwards > levelFrom) {
        resistance = floorSurfaceResistance;
    }
    const double meanContrast = meanShareOfPeak * std::abs(finding.contrast());
    const auto integral = integralOfContrast(scan, finding);
    const double watts = integral.value_or(finding.area * meanContrast) / resistance;
    const double areaError = integral ? modelAreaError : pictureAreaError;
    return {watts, watts * std::hypot(transferError, areaError, contrastError / meanContrast)};
}

} // namespace

Weather weatherOf(const Project& project, Warnings& warnings) {
    if (project.retrofit.weather) {
        Account toldBefore;
        return weatherOfEpw(*project.retrofit.weather, toldBefore);
    }
    warnings.emplace_back(
        "The weather is made up. For reliable figures, give the project an EPW file of its location.");
    return madeUpWeather();
}

std::string Estimate::text() const {
    int decimals = 0;
    if (uncertainty > 0) {
        decimals = std::min(2, -static_cast<int>(std::floor(std::log10(uncertainty / 3))));
    }
    const double step = std::pow(10, -decimals);
    return fmt::format("{0:.{2}f} ± {1:.{2}f}", step * std::round(value / step), step * std::round(uncertainty / step),
                       std::max(0, decimals));
}

std::string HeatLoss::describe() const {
    if (!watts) {
        return remark;
    }
    std::string text = fmt::format("It lost {} W when it was surveyed.", watts->text());
    if (kilowattHours && money) {
        text += fmt::format(" In a year that is {} kWh, which cost {}.", kilowattHours->text(), money->text());
    }
    return text + remark;
}

HeatLosses::HeatLosses(const Project& project) : project_(project), finder_(project.network) {
    Warnings saidInEachRemark;
    weather_ = weatherOf(project, saidInEachRemark);
    degreeHours_ = degreeHoursOf(weather_, project.retrofit.settings.heatTo);
}

bool HeatLosses::isOnEnvelope(const Scan& scan, const Finding& finding) const {
    const Room* room = roomOf(project_, scan, finding);
    if (scan.conditions.exterior || room == nullptr) {
        return true;
    }
    const Floor& floor = *project_.findFloor(room->floor);
    const Finding placed = moved(finding, scan.T_map_scan);
    const Point2 point{placed.centre[0], placed.centre[1]};
    if (placed.normal[2] < -levelFrom) {
        return finder_.covering(floorAbove(project_, floor), point) == nullptr;
    }
    if (placed.normal[2] > levelFrom) {
        return placeOf(project_, scan, finding).surface == "Floor" &&
               finder_.covering(floorBelow(project_, floor), point) == nullptr;
    }
    return finder_.behind(floor.id, point, -unit({placed.normal[0], placed.normal[1]})) == nullptr;
}

Estimate HeatLosses::differenceDuring(const Scan& scan, const Finding& finding, std::string& remark) const {
    const SurveyConditions conditions = conditionsAt(project_, scan, finding);
    const double inside = conditions.inside.value_or(project_.retrofit.settings.heatTo);
    const double insideError = conditions.inside ? 0 : 2 * thermometerError;
    if (conditions.outside) {
        return {inside - *conditions.outside, std::hypot(thermometerError, insideError)};
    }
    double time = scan.time;
    if (const auto entered = project_.findingRegister.surveys.find(scan.id);
        entered != project_.findingRegister.surveys.end()) {
        time = entered->second.basis.statedTime;
    }
    if (time <= 0) {
        remark += " The survey has no date and no outside temperature, so a usual winter's day is assumed.";
        return {usualWinterDifference, unknownDayError};
    }
    // The weather's year is not that of the survey, so a fortnight says more than the one day.
    constexpr int hoursEitherSide = 7 * 24;
    const auto year = std::ssize(weather_.hours);
    double outside = 0;
    for (int hour = -hoursEitherSide; hour < hoursEitherSide; ++hour) {
        outside += weather_.hours[(weather_.hourAt(time) + hour + year) % year].air / (2 * hoursEitherSide);
    }
    remark += " The survey has no outside temperature, so that of the season is assumed.";
    return {inside - outside, std::hypot(usualWeatherError, insideError)};
}

HeatLoss HeatLosses::of(const Scan& scan, const Finding& finding) const {
    if (finding.isHot() != scan.conditions.exterior || finding.contrast() == 0 || !finding.equipment.empty()) {
        return {.remark = "It is no loss of heat through the envelope."};
    }
    if (!isOnEnvelope(scan, finding)) {
        return {.remark = "It is not on an outer wall, a roof or a ground floor, so no heat loss is worked out."};
    }
    if (finding.category == Category::Damp) {
        return {.remark = "Damp is cooled by evaporation, so its temperature gives no heat loss."};
    }
    HeatLoss loss{.watts = wattsOf(scan, finding)};
    const Estimate difference = differenceDuring(scan, finding, loss.remark);
    if (difference.value < leastTemperatureDifference) {
        loss.remark += " The day was too mild to tell what it loses in a year.";
    } else {
        const double energy = loss.watts->value / difference.value * degreeHours_ / 1000;
        const double error = energy * std::hypot(loss.watts->uncertainty / loss.watts->value,
                                                 difference.uncertainty / difference.value, heatingPeriodError);
        const double price = project_.retrofit.settings.heatingPrice;
        loss.kilowattHours = {energy, error};
        loss.money = {price * energy, price * error};
        if (!project_.retrofit.weather) {
            loss.remark += " The weather is made up.";
        }
    }
    if (finding.category == Category::AirLeak) {
        loss.remark += " The heat that the air itself carries comes on top.";
    }
    if (scan.simulated) {
        loss.remark += " The survey is simulated.";
    }
    return loss;
}

std::vector<FindingLoss> HeatLosses::ofRegister() const {
    std::vector<FindingLoss> losses;
    for (const RegisterEntry& entry : outstandingEntriesOf(project_)) {
        const Scan& scan = *entry.lastFound().scan;
        const Finding& finding = entry.lastFound().finding;
        if (HeatLoss loss = of(scan, finding); loss.watts) {
            losses.push_back({entry.number, titleOf(finding), whereIs(project_, entry), std::move(loss), scan.simulated,
                              categoryOf(project_, scan, finding).category == Category::Window});
        }
    }
    std::ranges::stable_sort(losses, std::greater(), [](const FindingLoss& each) {
        return std::pair(each.loss.kilowattHours.value_or(Estimate{}).value, each.loss.watts->value);
    });
    return losses;
}

} // namespace thermarover
