#include "climbs.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace thermarover::bim {
namespace {

// All in metres.
/// A flight's end is where its vertices lie within this of its lowest or its highest: about one step.
constexpr double endBand = 0.22;
/// A flight ends on a floor if it ends within this of its height. Its last step may be the floor's own edge.
constexpr double farthestFlightEnd = 0.6;
/// The next flight begins within this of where the last one ended, across a landing.
constexpr double widestLanding = 5;
/// A landing lies this far beyond the middle of the end step.
constexpr double landingDistance = 0.6;

struct FlightEnd {
    Point2 position;
    Point2 onwards; ///< Away from the flight.
    double height = 0;
};

struct Flight {
    const Element* element = nullptr;
    FlightEnd foot;
    FlightEnd head;
};

/// The box round the vertices within a range of heights.
Box2 boundsBetween(const Element& element, Interval heights) {
    Box2 bounds;
    for (const Face& face : element.faces) {
        for (const auto& ring : face.rings) {
            for (const Vertex& vertex : ring) {
                if (vertex.height >= heights.low && vertex.height <= heights.high) {
                    bounds.include(vertex.position);
                }
            }
        }
    }
    return bounds;
}

/// `inwards` is 1 at a flight's foot, and -1 at its head.
FlightEnd endOf(const Element& flight, double height, double inwards) {
    const auto boundsOfBand = [&](double from, double until) {
        Interval band;
        band.include(height + inwards * from);
        band.include(height + inwards * until);
        return boundsBetween(flight, band);
    };
    const Point2 position = boundsOfBand(0, endBand).centre();
    // The next steps show which way the flight runs here. A ramp has no vertices before its other end.
    Box2 further = boundsOfBand(endBand, 4 * endBand);
    if (further.empty()) {
        further = boundsOfBand(0, infinity);
    }
    return {position, unit(position - further.centre()), height};
}

/// The middle of each step by its height in centimetres. A step is a level face that a foot fits on.
std::map<long, Point2> treadsOf(const Element& flight) {
    constexpr double shallowestTread = 0.15;
    std::map<long, Box2> treads;
    for (const Face& face : flight.faces) {
        const Interval heights = heightsOf(face);
        const Shape outline = outlineOf(face);
        if (heights.length() < 0.01 && !outline.empty() &&
            areaInside(outline) > shallowestTread / 4 * lengthOf(outline.front())) {
            const Box2 box = boundsOfShape(outline);
            treads[std::lround(100 * heights.high)].include(box.min);
            treads[std::lround(100 * heights.high)].include(box.max);
        }
    }
    std::map<long, Point2> middles;
    for (const auto& [height, box] : treads) {
        middles[height] = box.centre();
    }
    return middles;
}

/// Stairs may come in one piece with their handrail, which rises above their head.
FlightEnd headOf(const Element& flight, double top) {
    constexpr std::size_t leastTreads = 4;
    const std::map<long, Point2> treads = treadsOf(flight);
    if (treads.size() < leastTreads || top - static_cast<double>(treads.rbegin()->first) / 100 < farthestFlightEnd) {
        return endOf(flight, top, -1);
    }
    const auto [height, position] = *treads.rbegin();
    const Point2 lower = std::next(treads.rbegin(), leastTreads - 1)->second;
    return {position, unit(position - lower), static_cast<double>(height) / 100};
}

std::vector<Flight> flightsOf(const Model& model) {
    std::vector<Flight> flights;
    for (const Element& element : model.elements) {
        const bool climbs = element.kind == ElementKind::StairFlight || element.kind == ElementKind::RampFlight;
        if (climbs && !element.faces.empty()) {
            const Interval heights = heightsOf(element);
            flights.push_back({&element, endOf(element, heights.low, 1), headOf(element, heights.high)});
        }
    }
    return flights;
}

/// The nearest flight that goes on up from where `flight` ends, or null.
const Flight* flightAfter(const Flight& flight, const std::vector<Flight>& flights) {
    const Flight* next = nullptr;
    double nearest = widestLanding;
    for (const Flight& other : flights) {
        const double away = distance(flight.head.position, other.foot.position);
        const bool goesOn = std::abs(other.foot.height - flight.head.height) < farthestFlightEnd &&
                            other.head.height > flight.head.height;
        if (goesOn && away < nearest) {
            next = &other;
            nearest = away;
        }
    }
    return next;
}

/// The flights from `first` to the one that reaches a level above `from`; none if they end before.
std::vector<const Flight*> flightsToNextLevel(const Flight& first, std::size_t from, const std::vector<Flight>& flights,
                                              const std::vector<Level>& levels) {
    std::vector<const Flight*> chain;
    for (const Flight* flight = &first; flight != nullptr; flight = flightAfter(*flight, flights)) {
        chain.push_back(flight);
        if (levelNear(levels, flight->head.height, farthestFlightEnd).value_or(from) > from) {
            return chain;
        }
    }
    return {};
}

} // namespace

void addClimbs(const Model& model, std::vector<Level>& levels, Warnings& warnings) {
    std::vector<Flight> flights = flightsOf(model);
    std::ranges::stable_sort(flights, {}, [](const Flight& flight) { return flight.foot.height; });
    std::set<const Flight*> used;
    for (const Flight& first : flights) {
        const auto from = levelNear(levels, first.foot.height, farthestFlightEnd);
        if (!from || used.contains(&first)) {
            continue;
        }
        const std::vector<const Flight*> chain = flightsToNextLevel(first, *from, flights, levels);
        if (chain.empty()) {
            continue;
        }
        used.insert(chain.begin(), chain.end());
        const bool stepFree = std::ranges::all_of(
            chain, [](const Flight* flight) { return flight->element->kind == ElementKind::RampFlight; });
        const EdgeKind kind = stepFree ? EdgeKind::Ramp : EdgeKind::Stairs;
        const auto addLanding = [&](const FlightEnd& end, int order) {
            Level& level = levels[*levelNear(levels, end.height, farthestFlightEnd)];
            level.landings.push_back(
                {first.element->globalId, order, kind, end.position + end.onwards * landingDistance});
        };
        addLanding(first.foot, 0);
        addLanding(chain.back()->head, 1);
    }

    std::vector<std::string> unused;
    for (const Flight& flight : flights) {
        if (!used.contains(&flight)) {
            unused.push_back(labelOf(*flight.element));
        }
    }
    if (!unused.empty()) {
        warnings.push_back(fmt::format("No lane leads over {} of stairs or ramps that joins no two floors: {}.",
                                       counted(unused.size(), "flight"), listed(unused, 3)));
    }
}

} // namespace thermarover::bim
