#include "thermarover/core/text.hpp"
#include "thermarover/energy/idf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

// The classes and their fields are those of EnergyPlus's Input Output Reference. From version 9.6 on, a surface has the
// name of a space after that of its zone.
namespace thermarover {
namespace {

std::optional<Part> partOfSurfaceType(const std::string& type) {
    if (type == "ceiling" || type == "roofceiling") {
        return Part::Roof;
    }
    return partNames.find(type);
}

/// One word for each kind of boundary; nothing for a text that is none.
std::optional<std::string> boundaryOf(const std::string& condition) {
    if (condition.starts_with("ground") || condition == "foundation" || condition == "underground") {
        return "ground";
    }
    if (condition == "outdoors" || condition == "exterior" || condition.starts_with("otherside")) {
        return "outdoors";
    }
    if (condition == "interzone") {
        return "surface";
    }
    if (condition == "surface" || condition == "zone" || condition == "adiabatic") {
        return condition;
    }
    return std::nullopt;
}

/// By Newell's method, from x, y and z of each corner in turn.
double areaOfPolygon(std::span<const double> coordinates) {
    const std::size_t corners = coordinates.size() / 3;
    std::array<double, 3> twice{};
    for (std::size_t corner = 0; corner < corners; ++corner) {
        const auto from = coordinates.subspan(3 * corner);
        const auto to = coordinates.subspan(3 * ((corner + 1) % corners));
        for (std::size_t axis = 0; axis < 3; ++axis) {
            twice[axis] += from[(axis + 1) % 3] * to[(axis + 2) % 3] - from[(axis + 2) % 3] * to[(axis + 1) % 3];
        }
    }
    return std::hypot(twice[0], twice[1], twice[2]) / 2;
}

bool soundsUnheated(const std::string& zone) {
    return std::ranges::any_of(
        std::array{"attic", "roof space", "roofspace", "crawl", "unheated", "uncond", "dachboden", "comble", "garage"},
        [&](const char* word) { return zone.find(word) != std::string::npos; });
}

} // namespace

std::optional<Idf::Surface> Idf::detailedSurfaceOf(const Object& object) const {
    const std::string className = classOf(object);
    std::string type = className.substr(0, className.find(':'));
    std::size_t field = 2;
    if (type == "buildingsurface") {
        type = lowerCase(textOf(object, field++));
    }
    const auto part = partOfSurfaceType(type);
    if (!part || !className.ends_with(":detailed")) {
        return std::nullopt;
    }
    const auto nameAt = [&](std::size_t at) { return foldedCase(textOf(object, at)); };
    Surface surface{nameAt(1), *part, nameAt(field), nameAt(field + 1)};
    // The name of the sun's exposure stands two fields after the boundary.
    field += 2;
    if (!boundaryOf(nameAt(field)) || nameAt(field + 3).find("sun") != std::string::npos) {
        ++field;
    }
    surface.boundary = boundaryOf(nameAt(field)).value_or("adiabatic");
    surface.beyond = nameAt(field + 1);
    constexpr std::size_t boundaryToCorners = 6;
    std::vector<double> coordinates;
    for (std::size_t at = field + boundaryToCorners; at < object.size(); ++at) {
        coordinates.push_back(parseTypedNumber(textOf(object, at)).value_or(0));
    }
    surface.area = areaOfPolygon(coordinates);
    return surface;
}

/// Such as Wall:Exterior, Roof and Floor:GroundContact, whose last two fields are their length and their height or
/// width.
std::optional<Idf::Surface> Idf::rectangularSurfaceOf(const Object& object) const {
    const std::string className = classOf(object);
    const auto colon = className.find(':');
    const auto part = partOfSurfaceType(className.substr(0, colon));
    const auto boundary = className == "roof" ? "outdoors" : boundaryOf(className.substr(colon + 1));
    constexpr std::size_t numbers = 7; // Azimuth, tilt, a corner, and the two sides.
    constexpr std::size_t leastNames = 4;
    if (!part || !boundary || object.size() < leastNames + numbers) {
        return std::nullopt;
    }
    const auto fromEnd = [&](std::size_t fields) { return textOf(object, object.size() - fields); };
    return Surface{foldedCase(textOf(object, 1)),
                   *part,
                   foldedCase(textOf(object, 2)),
                   foldedCase(textOf(object, 3)),
                   *boundary,
                   *boundary == "surface" ? foldedCase(fromEnd(numbers + 1)) : "",
                   std::abs(parseTypedNumber(fromEnd(1)).value_or(0) * parseTypedNumber(fromEnd(2)).value_or(0))};
}

std::vector<Idf::Surface> Idf::surfaces() const {
    constexpr std::size_t zoneMultiplier = 7;
    std::vector<Surface> all;
    std::map<std::string, std::string> zoneOfSurface;
    std::map<std::string, double> multipliers;
    for (const Object& object : objects_) {
        std::optional<Surface> surface = detailedSurfaceOf(object);
        if (!surface) {
            surface = rectangularSurfaceOf(object);
        }
        if (surface) {
            zoneOfSurface[surface->name] = surface->zone;
            all.push_back(*surface);
        } else if (classOf(object) == "zone") {
            multipliers[foldedCase(textOf(object, 1))] = parseTypedNumber(textOf(object, zoneMultiplier)).value_or(1);
        }
    }
    for (Surface& surface : all) {
        if (zoneOfSurface.contains(surface.beyond) && surface.boundary == "surface") {
            surface.beyond = zoneOfSurface[surface.beyond];
        }
        if (multipliers.contains(surface.zone)) {
            surface.area *= multipliers[surface.zone];
        }
    }
    return all;
}

/// A zone is cold if its name says so and its own outer surfaces are not the better insulated ones, or if it is
/// insulated from its heated neighbours far better than from outside.
std::set<std::string> Idf::coldZones(const std::vector<Surface>& all) const {
    struct Conductances {
        double outwards = 0;
        double inwards = 0;
        double outerArea = 0;
        double innerArea = 0;
    };
    std::map<std::string, Conductances> zones;
    for (const Surface& surface : all) {
        const Construction* construction = findConstruction(surface.construction);
        if (construction == nullptr || surface.boundary == "adiabatic" || surface.beyond == surface.zone) {
            continue;
        }
        const double conductance = surface.area * construction->uValue();
        if (surface.boundary == "outdoors") {
            zones[surface.zone].outwards += conductance;
            zones[surface.zone].outerArea += surface.area;
        } else if (surface.boundary != "ground") {
            for (const std::string& zone : {surface.zone, surface.beyond}) {
                zones[zone].inwards += conductance;
                zones[zone].innerArea += surface.area;
            }
        }
    }
    constexpr double leastRatio = 3;
    constexpr double bareU = 1.5; // W/(m² K): no wall or roof with insulation lets more through.
    std::set<std::string> cold;
    for (const auto& [zone, sums] : zones) {
        if (sums.outerArea == 0 || sums.innerArea == 0) {
            continue;
        }
        const double outerU = sums.outwards / sums.outerArea;
        const double innerU = sums.inwards / sums.innerArea;
        const bool hasGroundFloor = std::ranges::any_of(all, [&, &name = zone](const Surface& surface) {
            return surface.zone == name && surface.boundary == "ground";
        });
        const bool bordersUnheated = std::ranges::any_of(all, [&, &name = zone](const Surface& surface) {
            return (surface.zone == name && soundsUnheated(surface.beyond)) ||
                   (surface.beyond == name && soundsUnheated(surface.zone));
        });
        const bool isBuiltLikeAnAttic =
            !hasGroundFloor && !bordersUnheated && outerU > bareU && outerU > leastRatio * innerU;
        if ((soundsUnheated(zone) && outerU > innerU) || isBuiltLikeAnAttic) {
            cold.insert(zone);
        }
    }
    return cold;
}

const Construction* Idf::findConstruction(const std::string& foldedName) const {
    const auto found = std::ranges::find_if(
        constructions_, [&](const Construction& construction) { return foldedCase(construction.name) == foldedName; });
    return found != constructions_.end() ? &*found : nullptr;
}

const Construction* Idf::mostUsedFor(Part part, Account& account) const {
    const std::vector<Surface> all = surfaces();
    const std::set<std::string> cold = coldZones(all);
    std::map<std::string, double> areas;
    double total = 0;
    for (const Surface& surface : all) {
        const bool isInner = surface.boundary == "surface" || surface.boundary == "zone";
        const bool isOuter = surface.boundary == "outdoors" || (part == Part::Floor && surface.boundary == "ground");
        // A surface that names only the zone beyond it has no counterpart there, and stands for both.
        const bool isSeenFromCold = surface.boundary == "zone" && cold.contains(surface.zone) &&
                                    !cold.contains(surface.beyond) &&
                                    ((part == Part::Roof && surface.part == Part::Floor) ||
                                     (part == Part::Floor && surface.part == Part::Roof));
        const bool bordersCold = isInner && cold.contains(surface.beyond);
        if (isSeenFromCold || (surface.part == part && !cold.contains(surface.zone) && (isOuter || bordersCold))) {
            areas[surface.construction] += surface.area;
            total += surface.area;
        }
    }
    for (const std::string& zone : cold) {
        account.guessed(fmt::format("The zone {} is taken to be unheated, like a cold attic. The ceilings and floors "
                                    "towards it count in place of its own roof and walls.",
                                    inQuotes(zone)));
    }
    const Construction* taken = nullptr;
    double takenArea = -1;
    for (const auto& [name, area] : areas) {
        if (findConstruction(name) != nullptr && area > takenArea) {
            taken = findConstruction(name);
            takenArea = area;
        }
    }
    constexpr double notableShare = 0.2;
    for (const auto& [name, area] : areas) {
        const Construction* construction = findConstruction(name);
        const std::string named = inQuotes(construction != nullptr ? construction->name : name);
        const std::string sentence =
            fmt::format("{}, on {:.0f} of {:.0f} m² of {}", named, area, total, partNames(part));
        if (construction == nullptr) {
            account.leftOut(sentence + ", is not made of plain layers, and is left out.");
        } else if (construction == taken) {
            account.used(sentence + ".");
        } else if (area > notableShare * total) {
            account.leftOut(sentence + ", is left out, since one construction stands for all.");
        } else {
            account.passedOver(sentence + ".");
        }
    }
    return taken;
}

} // namespace thermarover
