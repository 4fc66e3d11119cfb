#include "fittings.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <map>

namespace thermarover::drawing {
namespace {

/// Building codes allow goings from about 0.22 to 0.36 m, of which the drawn line takes a little.
bool isTread(const Blob& blob, double cell) {
    constexpr double leastFill = 0.7;
    const double going = blob.breadth * cell;
    const double width = blob.length * cell;
    // The walking line cuts a tread in two.
    return going > 0.16 && going < 0.36 && width > 1.4 * going && width < 5 && blob.fill > leastFill;
}

bool areSuccessiveTreads(const Blob& first, const Blob& second, double cell) {
    constexpr double tolerance = 0.1; // metres
    const Point2 step = second.centre - first.centre;
    const double going = (first.breadth + second.breadth) / 2;
    return std::abs(dot(first.along, second.along)) > 0.98 && std::abs(first.breadth - second.breadth) * cell < 0.05 &&
           std::abs(dot(step, first.along)) * cell < tolerance &&
           std::abs(first.length - second.length) * cell < 2 * tolerance &&
           std::abs(std::abs(cross(step, first.along)) - going) * cell < tolerance;
}

/// The runs of treads, each as the indices of its cells.
std::vector<std::vector<int>> flightsAmong(const Parts& cells, double cell) {
    constexpr std::size_t leastTreads = 4;
    std::vector<int> treads;
    for (int part = 1; part < cells.count(); ++part) {
        if (isTread(cells[part], cell)) {
            treads.push_back(part);
        }
    }
    DisjointSets runs(cells.count());
    for (const int first : treads) {
        for (const int second : treads) {
            if (first < second && areSuccessiveTreads(cells[first], cells[second], cell)) {
                runs.join(first, second);
            }
        }
    }
    std::map<int, std::vector<int>> byRun;
    for (const int tread : treads) {
        byRun[runs.find(tread)].push_back(tread);
    }
    std::vector<std::vector<int>> flights;
    for (auto& [run, members] : byRun) {
        if (members.size() >= leastTreads) {
            flights.push_back(std::move(members));
        }
    }
    return flights;
}

/// Flights that lie side by side are one staircase, which is entered from the largest floor that adjoins it.
void addStairs(const Structure& structure, const std::vector<Doorway>& doorways, Interior& interior,
               std::vector<Fitting>& fittings) {
    constexpr double widestWell = 0.5;      // metres between two flights
    constexpr double landingDistance = 0.5; // metres from the end step
    const double cell = structure.cell;
    const Parts cells(interior.floor & ~structure.lines, Parts::Sides);
    const std::vector<std::vector<int>> flights = flightsAmong(cells, cell);
    std::vector<bool> isStep(cells.count());
    for (const std::vector<int>& flight : flights) {
        for (const int tread : flight) {
            isStep[tread] = true;
        }
    }
    const cv::Mat steps = dilated(cells.where([&](int part) { return isStep[part]; }), 2) & interior.floor;
    interior.objects |= steps;
    const Parts staircases(dilated(steps, widestWell / 2 / cell));
    const Parts floors(openedByDisc(interior.floor & ~steps & ~shutDoors(structure, doorways), 0.2 / cell));
    std::map<int, std::pair<double, Point2>> entrances;
    for (const std::vector<int>& flight : flights) {
        const Point2 climb = perpendicular(cells[flight.front()].along);
        const auto [first, last] =
            std::ranges::minmax(flight, {}, [&](int tread) { return dot(cells[tread].centre, climb); });
        for (const auto& [tread, outwards] : {std::pair(first, -climb), std::pair(last, climb)}) {
            const Point2 landing = cells[tread].centre + outwards * (landingDistance / cell);
            auto& [area, position] = entrances[staircases.at(cells[tread].centre)];
            if (floors[floors.at(landing)].area > area) {
                area = floors[floors.at(landing)].area;
                position = landing;
            }
        }
    }
    for (const auto& [staircase, entrance] : entrances) {
        if (entrance.first > 0) {
            fittings.push_back({Fitting::Kind::Stairs, entrance.second});
        }
    }
}

/// A lift is a box of a car's size, without a swing door, that holds a second box or is crossed from corner to corner.
void addLifts(const Structure& structure, const std::vector<Doorway>& doorways, const Interior& interior,
              std::vector<Fitting>& fittings) {
    // In metres: EN 81-70's smallest car, and a bed lift's shaft.
    constexpr double narrowestCar = 0.95;
    constexpr double longestShaft = 3;
    constexpr double shaftGap = 0.5;
    const double cell = structure.cell;
    const cv::Mat ink = structure.lines | structure.objects | structure.openings;
    const cv::Mat nearWall = dilated(interior.walls, shaftGap / cell);
    const cv::Mat nearInk = dilated(ink, 1);
    const Parts cells(~(ink | structure.walls | interior.outside | shutDoors(structure, doorways)), Parts::Sides);
    for (int part = 1; part < cells.count(); ++part) {
        const Blob& car = cells[part];
        if (car.breadth * cell < narrowestCar || car.length * cell > longestShaft || car.length > 2 * car.breadth ||
            car.area < 0.92 * car.length * car.breadth) {
            continue;
        }
        int drawnSides = 0;
        int walledSides = 0;
        const Point2 along = car.along * (car.length / 2);
        const Point2 across = perpendicular(car.along) * (car.breadth / 2);
        for (const auto& [out, side] :
             {std::pair(along, across), {-along, across}, {across, along}, {-across, along}}) {
            const Point2 middle = car.centre + out;
            drawnSides += shareAlong(nearInk, middle - side * 0.9, middle + side * 0.9) > 0.9 ? 1 : 0;
            walledSides += shareAlong(nearWall, middle - side * 0.4, middle + side * 0.4) > 0.9 ? 1 : 0;
        }
        if (drawnSides == 4 && walledSides >= 3 && car.length * cell < 2.5 && car.length < 1.6 * car.breadth) {
            fittings.push_back({Fitting::Kind::Lift, car.centre});
        }
    }
}

/// A pan is an oval of about 0.35 by 0.45 m, in a small room.
void addToilets(const Structure& structure, const Interior& interior, std::vector<Fitting>& fittings) {
    constexpr double largestToilet = 3.5; // square metres; in a larger room an oval is as likely a basin or a chair
    constexpr int leastOvalCorners = 12;
    const double cell = structure.cell;
    const Parts rooms(interior.floor, Parts::Sides);
    const Parts cells(interior.floor & ~(structure.lines | structure.objects), Parts::Sides);
    for (int part = 1; part < cells.count(); ++part) {
        const Blob& pan = cells[part];
        // An ellipse fills 0.785 of its rectangle.
        const bool oval = pan.fill > 0.68 && pan.fill < 0.9 && pan.solidity > 0.9 && pan.corners >= leastOvalCorners;
        const bool panSized = pan.breadth * cell > 0.18 && pan.breadth * cell < 0.42 && pan.length * cell > 0.25 &&
                              pan.length * cell < 0.55;
        if (oval && panSized && rooms[rooms.at(pan.centre)].area * cell * cell < largestToilet) {
            fittings.push_back({Fitting::Kind::Toilet, pan.centre});
        }
    }
}

} // namespace

std::vector<Fitting> findFittings(const Structure& structure, const std::vector<Doorway>& doorways,
                                  Interior& interior) {
    std::vector<Fitting> fittings;
    addStairs(structure, doorways, interior, fittings);
    addLifts(structure, doorways, interior, fittings);
    addToilets(structure, interior, fittings);
    return fittings;
}

} // namespace thermarover::drawing
