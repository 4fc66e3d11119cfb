#include "retrofit_words.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <QLocale>
#include <algorithm>

namespace thermarover {
namespace {

std::string wholeNumber(double value) {
    return QLocale().toString(std::round(value) + 0.0, 'f', 0).toStdString();
}

std::string describeWallSource(const RetrofitResult& result) {
    const std::vector<WallValue>& walls = result.walls.walls;
    const double computed = aged(result.settings.envelope.front(), result.settings.ageing).uValue();
    const auto measured = std::ranges::count(walls, UValueSource::Measured, &WallValue::source);
    if (walls.empty()) {
        return fmt::format(
            "The outer walls have the U-value that their aged layers give, {:.2f} W/(m² K). None was measured.",
            computed);
    }
    if (measured == 0) {
        return fmt::format("The outer walls have the computed U-value of {:.2f} W/(m² K), as you chose. The surveys' "
                           "values for {} are not used.",
                           computed, counted(walls.size(), "wall"));
    }
    const char* surveys = std::ranges::any_of(walls, &WallValue::simulated) ? "simulated surveys" : "surveys";
    std::string text = fmt::format("The U-values that the {} measured are used for {} of {}. ", surveys, measured,
                                   counted(walls.size(), "surveyed wall"));
    if (result.walls.ofOtherWalls) {
        return text +
               fmt::format(
                   "Walls that were not surveyed have the mean of those, {:.2f} W/(m² K). The aged layers give {:.2f}.",
                   *result.walls.ofOtherWalls, computed);
    }
    return text + fmt::format("All other walls have the computed {:.2f} W/(m² K).", computed);
}

std::string describeWindowSource(const RetrofitResult& result) {
    const BuildingZones& building = result.building;
    std::vector<std::string> parts;
    if (building.modelledWindows > 0) {
        parts.push_back(wholeNumber(building.modelledWindows) + " m² from the building model");
    }
    if (building.drawnWindows > 0) {
        parts.push_back(fmt::format("{} m² from the drawings, at an assumed height of {:g} m",
                                    wholeNumber(building.drawnWindows), result.settings.shading.windowHeight));
    }
    if (building.assumedWindows > 0) {
        parts.push_back(fmt::format("{} m² assumed as {:g}% of the outer walls", wholeNumber(building.assumedWindows),
                                    result.settings.windowShare));
    }
    if (parts.empty()) {
        return "The rooms have no windows.";
    }
    return "The windows are " + listed(parts) + ".";
}

std::string describeSetPointSource(const RetrofitSettings& settings) {
    const FittedSetPoint* fit = settings.fitInForce();
    if (fit == nullptr) {
        return "The set points are as entered, and were not fitted to readings.";
    }
    return fmt::format("The {} set point was fitted to {}.", fit->ofHeating ? "heating" : "cooling",
                       fit->simulated ? "simulated readings" : "the robots' and loggers' readings");
}

} // namespace

std::vector<std::string> verdictOf(const RetrofitResult& result) {
    const RetrofitSettings& settings = result.settings;
    const Budget& budget = result.budget;
    double heating = 0;
    double cooling = 0;
    for (const ZoneRun& year : budget.today) {
        heating += year.heating;
        cooling += year.cooling;
    }
    std::vector<std::string> sentences{fmt::format(
        "Today a year takes {} kWh of heating and {} kWh of cooling, which cost {}.", wholeNumber(heating),
        wholeNumber(cooling), wholeNumber(settings.heatingPrice * heating + settings.coolingPrice * cooling))};
    if (result.committed > 0) {
        sentences.push_back(
            fmt::format("Jobs that are still to be done take {} of the budget first.", wholeNumber(result.committed)));
    }
    const std::size_t chosen = budget.shortList().size();
    const std::vector<Measure> next = budget.shortList(false);
    if (chosen > 0) {
        const Measure& all = budget.together;
        sentences.push_back(fmt::format("Within the budget of {}, the best buy is {} for {}. That saves {} kWh and {} "
                                        "a year, and has a net present value of {}.",
                                        wholeNumber(settings.measures.budget), counted(chosen, "measure"),
                                        wholeNumber(all.cost), wholeNumber(all.kilowattHours), wholeNumber(all.saving),
                                        wholeNumber(all.presentValue)));
    } else if (next.empty()) {
        sentences.emplace_back("At these prices, no measure saves as much as it costs.");
    } else {
        sentences.push_back(
            fmt::format("No measure that pays fits the budget of {}.", wholeNumber(settings.measures.budget)));
    }
    if (!next.empty()) {
        sentences.push_back(fmt::format("With more money, this would pay next: {} ({}), for {}.", next.front().title,
                                        next.front().place, wholeNumber(next.front().cost)));
    }
    if (result.simulated) {
        sentences.emplace_back("Some of this rests on simulated data.");
    }
    return sentences;
}

std::vector<std::string> basisOf(const RetrofitResult& result) {
    const MeasureSettings& money = result.settings.measures;
    std::vector<std::string> sentences{describeWallSource(result)};
    sentences.insert(sentences.end(), result.walls.leftOut.begin(), result.walls.leftOut.end());
    sentences.push_back(describeWindowSource(result));
    sentences.push_back(describeSetPointSource(result.settings));
    sentences.push_back(
        fmt::format("Savings count for each measure's life, up to {:g} years, and are discounted by {:g}% a year.",
                    money.years, money.discountRate));
    if (money == MeasureSettings{.budget = money.budget}) {
        sentences.emplace_back(
            "The measures' costs are the examples that a project starts with. Enter your own quotes.");
    }
    return sentences;
}

} // namespace thermarover
