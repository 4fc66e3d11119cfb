#include "thermarover/climate_jobs/retrofit.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

Json zoneToJson(const Zone& zone, const ZoneRun& year) {
    double windows = 0;
    for (const ZoneSurface& surface : zone.surfaces) {
        windows += surface.windowArea;
    }
    return {{"name", zone.name},
            {"volume", std::round(zone.volume)},
            {"window_area", roundedToMillimetre(windows)},
            {"wall_u_value", roundedToMillimetre(wallUValueOf({&zone, 1}))},
            {"heat_to", zone.heatTo},
            {"cool_to", zone.coolTo},
            {"heating_kwh", std::round(year.heating)},
            {"cooling_kwh", std::round(year.cooling)}};
}

Json wallValueToJson(const WallValue& wall) {
    return {{"key", wall.key},
            {"name", wall.name},
            {"survey", wall.survey},
            {"area", roundedToMillimetre(wall.area)},
            {"measured", roundedToMillimetre(wall.measured)},
            {"uncertainty", roundedToMillimetre(wall.uncertainty)},
            {"computed", roundedToMillimetre(wall.computed)},
            {"disagrees", wall.disagrees()},
            {"used", uValueSourceNames(wall.source)},
            {"simulated", wall.simulated}};
}

Json estimateToJson(const std::optional<Estimate>& estimate) {
    if (!estimate) {
        return nullptr;
    }
    return {{"value", roundedToMillimetre(estimate->value)},
            {"uncertainty", roundedToMillimetre(estimate->uncertainty)}};
}

Json findingLossToJson(const FindingLoss& each) {
    return {{"finding", each.number},
            {"title", each.title},
            {"place", each.place},
            {"watts", estimateToJson(each.loss.watts)},
            {"kwh", estimateToJson(each.loss.kilowattHours)},
            {"money", estimateToJson(each.loss.money)},
            {"remark", trimmed(each.loss.remark)},
            {"simulated", each.simulated}};
}

Json measureToJson(const Measure& measure) {
    Json json{{"title", measure.title},
              {"cost", std::round(measure.cost)},
              {"kwh", std::round(measure.kilowattHours)},
              {"saving", roundedToMillimetre(measure.saving)},
              {"net_present_value", std::round(measure.presentValue)}};
    if (!measure.subject.empty()) {
        json.update({{"kind", measureKindNames(measure.kind)}, {"place", measure.place}, {"chosen", measure.chosen}});
    }
    return json;
}

} // namespace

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
    double volume = 0;
    Json zones = Json::array();
    for (const Zone& zone : result.building.zones) {
        volume += zone.volume;
        zones.push_back(zoneToJson(zone, result.budget.today[zones.size()]));
    }
    return {{"zone", result.zoneName},
            {"weather", result.weather},
            {"volume", std::round(volume)},
            {"constructions", jsonList(settings.envelope, constructionJson)},
            {"surveyed_walls", jsonList(result.walls.bySurvey, wallJson)},
            {"options", jsonList(result.options, optionJson)},
            {"zones", zones},
            {"walls", jsonList(result.walls.walls, wallValueToJson)},
            {"losses", jsonList(result.losses, findingLossToJson)},
            {"budget",
             {{"money", settings.measures.budget},
              {"committed", result.committed},
              {"recommended", jsonList(result.budget.shortList(), measureToJson)},
              {"together", measureToJson(result.budget.together)},
              {"measures", jsonList(result.budget.measures, measureToJson)}}},
            {"verdict", result.verdict},
            {"basis", result.basis},
            {"simulated", result.simulated}};
}

} // namespace thermarover
