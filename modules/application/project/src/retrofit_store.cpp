#include "retrofit_store.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

Json constructionToJson(const Construction& construction) {
    const auto layerToJson = [](const MaterialLayer& layer) {
        return Json{{"name", layer.name},         {"thickness", layer.thickness},      {"resistance", layer.resistance},
                    {"capacity", layer.capacity}, {"service_life", layer.serviceLife}, {"cost", layer.cost}};
    };
    return {{"name", construction.name}, {"layers", jsonList(construction.layers, layerToJson)}};
}

/// What the user has chosen of the measurements.
void readCalibration(const JsonValue& json, RetrofitSettings& settings) {
    if (const auto source = json.find("wall_source")) {
        settings.wallSource = source->choice(uValueSourceNames);
    }
    if (const auto sources = json.find("wall_sources")) {
        for (const auto& [wall, source] : sources->members()) {
            settings.wallSources[wall] = source.choice(uValueSourceNames);
        }
    }
    if (const auto fit = json.find("fit")) {
        settings.fit = {(*fit)["of_heating"].boolean(), (*fit)["set_point"].number(), (*fit)["simulated"].boolean()};
        for (const auto& [zone, offset] : (*fit)["zone_offsets"].members()) {
            settings.fit->zoneOffsets[zone] = offset.number(-100, 100);
        }
    }
}

} // namespace

Json retrofitToJson(RetrofitSettings settings) {
    Json json{{"room", settings.room},
              {"panes", settings.glazing.panes},
              {"low_emissivity", settings.glazing.lowEmissivity},
              {"zoning", zoningNames(settings.zoning)},
              {"drawn_windows", settings.drawnWindows}};
    for (const RetrofitNumber& number : retrofitNumbers()) {
        json[number.key] = number.in(settings);
    }
    for (std::size_t part = 0; part < settings.envelope.size(); ++part) {
        json[partNames(static_cast<Part>(part))] = constructionToJson(settings.envelope[part]);
    }
    if (settings.wallSource) {
        json["wall_source"] = uValueSourceNames(*settings.wallSource);
    }
    for (const auto& [wall, source] : settings.wallSources) {
        json["wall_sources"][wall] = uValueSourceNames(source);
    }
    if (const auto& fit = settings.fit) {
        json["fit"] = {{"of_heating", fit->ofHeating},
                       {"set_point", fit->setPoint},
                       {"simulated", fit->simulated},
                       {"zone_offsets", fit->zoneOffsets}};
    }
    return json;
}

RetrofitSettings retrofitFromJson(const JsonValue& json) {
    RetrofitSettings settings{.glazing = {json["panes"].integer(1, 3), json["low_emissivity"].boolean()},
                              .room = json["room"].text()};
    for (const RetrofitNumber& number : retrofitNumbers()) {
        number.in(settings) = json.numberOr(number.key, number.in(settings), number.least, number.most);
    }
    for (std::size_t part = 0; part < settings.envelope.size(); ++part) {
        const JsonValue construction = json[partNames(static_cast<Part>(part))];
        settings.envelope[part] = {construction["name"].text()};
        for (const JsonValue& layer : construction.items("layers")) {
            settings.envelope[part].layers.push_back({layer["name"].text(), layer["thickness"].number(),
                                                      layer["resistance"].number(), layer["capacity"].number(),
                                                      layer["service_life"].number(), layer["cost"].number()});
        }
        requireUsable(settings.envelope[part]);
    }
    // Format 1 has one zone.
    settings.zoning = Zoning::Building;
    if (const auto zoning = json.find("zoning")) {
        settings.zoning = zoning->choice(zoningNames);
    }
    settings.drawnWindows = json.booleanOr("drawn_windows", true);
    readCalibration(json, settings);
    return settings;
}

} // namespace thermarover::project
