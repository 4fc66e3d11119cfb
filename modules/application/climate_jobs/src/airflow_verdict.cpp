#include "thermarover/airflow/comfort_verdict.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover {
namespace {

/// Kelvin. A thermometer, and the air at one place against the room's mean, may differ by this much.
constexpr double airTolerance = 1;

bool hasSeen(const Project& project, const Scan& survey, const Room& room) {
    if (survey.floor.empty()) {
        return false;
    }
    if (std::ranges::count(coverageIn(project, survey), room.id, &RoomCoverage::room) > 0) {
        return true;
    }
    // The box of a round's survey holds rooms that it has never entered.
    const Point3 middle{room.centre.x, room.centre.y, project.findFloor(room.floor)->elevation + 1};
    return survey.survey.empty() && boundsOf(*survey.mesh).contains(survey.T_map_scan.inverse() * middle);
}

Spread spreadOf(const AirSolution& solution, AirQuantity quantity, const Occupant& occupant) {
    return inOccupiedZone(solution.grid, valuesOf(solution, quantity, occupant));
}

std::string compareLayouts(const AirflowStudy& study) {
    // Per cent of people. A smaller difference is within what coarse cells can tell.
    constexpr double leastDifference = 1;
    const auto compare = [&](AirQuantity quantity, const char* complaint) {
        const double now = spreadOf(*study.solution, quantity, study.occupant).mean;
        const double kept = spreadOf(*study.kept, quantity, study.occupant).mean;
        if (std::abs(now - kept) < leastDifference) {
            return fmt::format("With either layout, about {:.0f}% of people {}.", now, complaint);
        }
        return fmt::format("With the {} layout fewer people {}: {:.0f}% against {:.0f}%.",
                           now < kept ? "present" : "kept", complaint, std::min(now, kept), std::max(now, kept));
    };
    std::string text = compare(AirQuantity::Dissatisfied, "are too warm or too cool") + " " +
                       compare(AirQuantity::Draught, "feel a draught");
    AirflowSetup withSameVents = study.keptFor;
    withSameVents.vents = study.solvedFor.vents;
    if (withSameVents != study.solvedFor) {
        text += " The two differ in more than their vents.";
    }
    return text;
}

} // namespace

const Scan* airflowSurveyOf(const Project& project, const AirflowSetup& setup) {
    if (const Scan* scan = project.findScan(setup.scan)) {
        return scan->mesh ? scan : nullptr;
    }
    const Room* room = project.network.findRoom(setup.room);
    const Scan* found = nullptr;
    for (const Scan* survey : currentSurveys(project)) {
        if (room != nullptr && !survey->conditions.exterior && hasSeen(project, *survey, *room)) {
            found = survey;
        }
    }
    return found;
}

std::optional<MeasuredAir> measuredAirOf(const Project& project, const AirflowSetup& setup) {
    if (const Scan* survey = airflowSurveyOf(project, setup)) {
        if (const auto inside = conditionsIn(project, *survey, setup.room).inside) {
            return MeasuredAir{*inside, survey->simulated};
        }
    }
    for (const bool simulated : {false, true}) {
        std::vector<Series> own;
        double last = -infinity;
        for (const Series& series : project.ambient) {
            if (!setup.room.empty() && series.room == setup.room && series.quantity == Quantity::Temperature &&
                series.simulated == simulated && series.samples && !series.samples->empty()) {
                own.push_back(series);
                last = std::max(last, series.samples->back().time);
            }
        }
        if (const auto rooms = summariseRooms(own, Quantity::Temperature, {.from = last - 86400}); !rooms.empty()) {
            return MeasuredAir{rooms.begin()->second.mean, simulated};
        }
    }
    return std::nullopt;
}

AirflowVerdict airflowVerdictOf(const Project& project) {
    const AirflowStudy& study = project.airflow;
    const AirflowSetup& setup = study.solvedFor;
    const auto degreesOf = [&](double celsius) {
        return fmt::format("{:.1f} {}", project.thermalDisplay.shown(celsius), project.thermalDisplay.unit());
    };
    AirflowVerdict verdict{.basis = fmt::format("No survey has seen the room, so its surfaces are taken to be at {}.",
                                                degreesOf(setup.wallTemperature))};
    if (const Scan* scan = project.findScan(setup.scan)) {
        verdict.room = scan->name;
        verdict.simulated = scan->simulated;
    }
    if (const Room* room = project.network.findRoom(setup.room)) {
        verdict.room = room->name;
    }
    if (const Scan* survey = airflowSurveyOf(project, setup)) {
        verdict.simulated = survey->simulated;
        verdict.basis = fmt::format(
            "The surfaces have the temperatures of the {}survey {}. Those that it has not seen are at {}.",
            survey->simulated ? "simulated " : "", inQuotes(survey->name), degreesOf(setup.wallTemperature));
    }
    if (!study.solution->summary.converged) {
        verdict.caveats.emplace_back("The airflow has not converged, so there is no verdict.");
        return verdict;
    }
    verdict.comfort = describeComfort(*study.solution, study.occupant);
    if (const auto measured = measuredAirOf(project, setup)) {
        verdict.measuredAir = measured->celsius;
        verdict.simulated = verdict.simulated || measured->simulated;
        const double computed = spreadOf(*study.solution, AirQuantity::Temperature, study.occupant).mean;
        if (std::abs(computed - measured->celsius) > airTolerance) {
            verdict.caveats.push_back(fmt::format("The computed air is at {}, but {} was {}. The verdict holds for "
                                                  "these vents, and not for the room as it was then. "
                                                  "Check the supplies' temperature and speed.",
                                                  degreesOf(computed), degreesOf(measured->celsius),
                                                  measured->simulated ? "read in the simulation" : "measured"));
        }
    }
    if (study.setup != setup) {
        verdict.caveats.emplace_back("The setup has changed since this was computed.");
    }
    if (study.kept && study.kept != study.solution) {
        verdict.keptComfort = describeComfort(*study.kept, study.occupant);
        verdict.comparison = compareLayouts(study);
    }
    return verdict;
}

} // namespace thermarover
