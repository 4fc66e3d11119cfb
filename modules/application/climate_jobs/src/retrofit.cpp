#include "thermarover/climate_jobs/retrofit.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/lookup.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {

namespace {

/// A fit to less than a day of readings gets a warning.
constexpr std::size_t fewestCalibrationHours = 24;
/// Degrees Celsius. A fitted set point outside these is taken to mean that the room has no thermostat.
constexpr double lowestHeatingSetPoint = 5;
constexpr double lowestCoolingSetPoint = 15;
constexpr double highestSetPoint = 35;

} // namespace

void setWeather(Project& project, const std::filesystem::path& file, Account& account) {
    std::string text = readText(file);
    account.begin(file);
    blamingFile(file, [&] { return weatherOfEpw(text, account); });
    project.retrofit.weather = Asset<std::string>::of(std::move(text));
}

Weather weatherOf(const Project& project, Warnings& warnings) {
    if (project.retrofit.weather) {
        Account toldBefore;
        return weatherOfEpw(*project.retrofit.weather, toldBefore);
    }
    warnings.emplace_back(
        "The weather is made up. For reliable figures, give the project an EPW file of its location.");
    return madeUpWeather();
}

RetrofitResult studyRetrofit(const Project& project, Ranking ranking, Warnings& warnings, const Progress& progress) {
    const Weather weather = weatherOf(project, warnings);
    const RetrofitSettings& settings = project.retrofit.settings;
    std::string zoneName = "The whole building";
    if (!settings.room.empty()) {
        zoneName = nameOfRoom(project.network, settings.room);
    }
    RetrofitResult result{settings, zoneName, weather.place, zoneOf(project), surveyedWalls(project), ranking};
    result.options = retrofitOptions(result.zone, weather, settings, progress);
    rank(result.options, ranking);
    const double layersU = aged(settings.envelope[0], settings.ageing).uValue();
    for (const SurveyedWall& wall : result.surveyed) {
        if (wall.contradicts(layersU)) {
            warnings.push_back(
                fmt::format("The survey {} gives the wall a U-value of {:.2f}, and its layers one of {:.2f}. "
                            "The ranking goes by the layers, so check them and their age.",
                            inQuotes(wall.survey), wall.uValue, layersU));
        }
    }
    if (std::ranges::any_of(result.options,
                            [](const RetrofitOption& option) { return !option.layers.empty() && option.cost == 0; })) {
        warnings.emplace_back("Some layers that age have no cost, and so seem to pay back at once.");
    }
    return result;
}

Json toJson(const RetrofitResult& result) {
    const RetrofitSettings& settings = result.settings;
    const auto constructionJson = [&](const Construction& each) {
        const auto layerJson = [&](const MaterialLayer& layer) {
            return Json{{"name", layer.name},
                        {"thickness", layer.thickness},
                        {"resistance", layer.resistance},
                        {"aged_resistance", aged(layer, settings.ageing).resistance},
                        {"service_life", layer.serviceLife},
                        {"cost", layer.cost}};
        };
        return Json{{"name", each.name},
                    {"u_value", each.uValue()},
                    {"aged_u_value", aged(each, settings.ageing).uValue()},
                    {"layers", jsonList(each.layers, layerJson)}};
    };
    const auto wallJson = [](const SurveyedWall& wall) {
        return Json{{"survey", wall.survey},
                    {"surface_c", wall.surface},
                    {"u_value", wall.uValue},
                    {"uncertainty", wall.uncertainty},
                    {"simulated", wall.simulated}};
    };
    const auto optionJson = [&](const RetrofitOption& option) {
        Json payback;
        if (std::isfinite(option.payback)) {
            payback = roundedToMillimetre(option.payback);
        }
        return Json{{"renewed", describeRenewal(settings.envelope, option.layers)},
                    {"wall_u_value", roundedToMillimetre(option.wallU)},
                    {"heating_kwh", std::round(option.heating)},
                    {"cooling_kwh", std::round(option.cooling)},
                    {"cost", std::round(option.cost)},
                    {"saving", std::round(option.saving)},
                    {"payback_years", payback},
                    {"best_value", option.bestValue}};
    };
    return {{"zone", result.zoneName},
            {"weather", result.weather},
            {"volume", std::round(result.zone.volume)},
            {"constructions", jsonList(settings.envelope, constructionJson)},
            {"surveyed_walls", jsonList(result.surveyed, wallJson)},
            {"options", jsonList(result.options, optionJson)}};
}

SetPointFit calibrateSetPoint(Project& project, Warnings& warnings, const Progress& progress) {
    RetrofitSettings& settings = project.retrofit.settings;
    const Weather weather = weatherOf(project, warnings);
    const auto counts = [&](const Series& series) {
        return series.quantity == Quantity::Temperature && series.kind != SensorKind::Building &&
               (settings.room.empty() || series.room == settings.room);
    };
    const bool anyReal =
        std::ranges::any_of(project.ambient, [&](const Series& series) { return counts(series) && !series.simulated; });
    std::map<int, std::pair<double, int>> hours;
    for (const Series& series : project.ambient) {
        // Simulated readings are used only if there are no real ones.
        if (!counts(series) || (anyReal && series.simulated)) {
            continue;
        }
        for (const Sample& sample : *series.samples) {
            auto& [sum, count] = hours[weather.hourAt(sample.time)];
            sum += sample.value;
            ++count;
        }
    }
    if (hours.empty()) {
        throw InputError("no robot or logger has read a temperature there", "Run a mission, or add a logger's file.");
    }
    if (!anyReal) {
        warnings.emplace_back("The readings are simulated.");
    }
    if (hours.size() < fewestCalibrationHours) {
        warnings.push_back("The readings cover only " + counted(hours.size(), "hour") + ". A week is better.");
    }
    std::vector<std::pair<int, double>> readings;
    for (const auto& [hour, total] : hours) {
        readings.emplace_back(hour, total.first / total.second);
    }
    Zone zone = zoneOf(project);
    std::ranges::copy(renewed(settings.envelope, settings.ageing, {}), zone.constructions.begin());
    SetPointFit fit = fitSetPoint(zone, weather, readings, progress);
    const double lowestSetPoint = fit.ofHeating ? lowestHeatingSetPoint : lowestCoolingSetPoint;
    if (fit.setPoint < lowestSetPoint || fit.setPoint > highestSetPoint) {
        throw NoSolution("the readings are not those of a room with a thermostat", "Check which room they were given.");
    }
    if (fit.ofHeating) {
        settings.heatTo = fit.setPoint;
        settings.coolTo = std::max(settings.coolTo, fit.setPoint);
    } else {
        settings.coolTo = fit.setPoint;
        settings.heatTo = std::min(settings.heatTo, fit.setPoint);
    }
    return fit;
}

} // namespace thermarover
