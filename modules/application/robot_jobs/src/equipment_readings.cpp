#include "equipment_readings.hpp"

#include <algorithm>

namespace thermarover {
namespace {

struct Sighting {
    const SurveyImage* image = nullptr;
    Point2 pixel;
    double radius = 0; ///< In pixels.
};

Point3 pointOf(const Equipment& equipment) {
    return {equipment.place.position.x, equipment.place.position.y, equipment.place.height};
}

/// In the image that has it largest and nearest to its middle.
std::optional<Sighting> bestSightingOf(const Equipment& equipment, const ThermalModel& model) {
    // A thing that is narrower than three pixels reads as a mixture with what is behind it.
    constexpr double leastRadius = 1.5;
    constexpr double nearest = 0.3; // Metres.
    std::optional<Sighting> best;
    double bestWorth = 0;
    for (const SurveyImage& image : model.images) {
        const Camera& lens = image.thermogram.lens;
        const int width = image.thermogram.celsius->width();
        const int height = image.thermogram.celsius->height();
        const Point3 seen = image.T_model_camera.inverse() * pointOf(equipment);
        if (seen[2] < nearest || std::hypot(seen[0], seen[1]) > lens.reach(width, height) * seen[2]) {
            continue;
        }
        const Sighting sighting{&image, lens.pixelOf(seen), lens.fx * equipment.size / 2 / seen[2]};
        const double toEdge =
            std::min({sighting.pixel.x, sighting.pixel.y, width - 1 - sighting.pixel.x, height - 1 - sighting.pixel.y});
        // Half of it may be cut off, but not more.
        const double worth = std::min(sighting.radius, toEdge);
        if (sighting.radius >= leastRadius && toEdge >= std::min(sighting.radius, height / 4.0) / 2 &&
            worth > bestWorth) {
            bestWorth = worth;
            best = sighting;
        }
    }
    return best;
}

/// Where the model has what the camera saw there. A plan has no boiler, so that may be the wall behind it.
void placeOnModel(EquipmentReading& reading, const Point3& target, const Point3& eye, const PointCloud& mesh) {
    // A step aside from the line of sight counts for this many along it.
    constexpr double weightAside = 10;
    const double range = distance(target, eye);
    double least = infinity;
    Triangle nearest{};
    for (const Triangle& face : mesh.faces) {
        const Point3 vertex = mesh.position(face[0]);
        double along = 0;
        for (int axis = 0; axis < 3; ++axis) {
            along += (vertex[axis] - eye[axis]) * (target[axis] - eye[axis]) / range;
        }
        const double aside = std::sqrt(std::max(0.0, std::pow(distance(vertex, eye), 2) - along * along));
        if (const double cost = weightAside * aside + std::abs(along - range); along > 0 && cost < least) {
            least = cost;
            nearest = face;
        }
    }
    reading.centre = mesh.position(nearest[0]);
    const auto towards = [&](const Point3& point) {
        return Point3{point[0] - reading.centre[0], point[1] - reading.centre[1], point[2] - reading.centre[2]};
    };
    const Point3 a = towards(mesh.position(nearest[1]));
    const Point3 b = towards(mesh.position(nearest[2]));
    const Point3 sight = towards(eye);
    Point3 normal{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    if (distance(normal, {}) == 0) {
        normal = sight;
    }
    const double length =
        std::copysign(distance(normal, {}), normal[0] * sight[0] + normal[1] * sight[1] + normal[2] * sight[2]);
    reading.normal = {normal[0] / length, normal[1] / length, normal[2] / length};
}

std::optional<EquipmentReading> measure(const Sighting& sighting) {
    constexpr std::size_t fewestPixels = 5;
    const Grid<float>& celsius = *sighting.image->thermogram.celsius;
    std::vector<float> inside;
    std::vector<float> all;
    for (int row = 0; row < celsius.height(); ++row) {
        for (int column = 0; column < celsius.width(); ++column) {
            if (const float value = celsius(column, row); std::isfinite(value)) {
                all.push_back(value);
                if (distance({1.0 * column, 1.0 * row}, sighting.pixel) <= sighting.radius) {
                    inside.push_back(value);
                }
            }
        }
    }
    if (inside.size() < fewestPixels) {
        return std::nullopt;
    }
    std::ranges::sort(inside);
    std::ranges::nth_element(all, all.begin() + std::ssize(all) / 2);
    // The extremes but one, so that a dead pixel raises no alarm.
    return EquipmentReading{
        .highest = inside[inside.size() - 2], .lowest = inside[1], .surroundings = all[all.size() / 2]};
}

bool isIn(const Network& network, const SurveyPlace& place, const Waypoint& point) {
    const Room* room = roomNear(network, point.floor, point.position);
    return point.floor == place.floor && room != nullptr && room->id == place.room;
}

} // namespace

std::vector<EquipmentReading> readEquipment(std::span<const Equipment> equipment, const Network& network,
                                            const SurveyPlace& place, const ThermalModel& model,
                                            std::optional<double> air) {
    std::vector<EquipmentReading> readings;
    for (const Equipment& each : equipment) {
        if (model.mesh.faces.empty() || each.floor != place.floor ||
            !isIn(network, place, {each.floor, each.place.position})) {
            continue;
        }
        const auto sighting = bestSightingOf(each, model);
        if (auto reading = sighting ? measure(*sighting) : std::nullopt) {
            reading->equipment = each.id;
            reading->air = air;
            placeOnModel(*reading, pointOf(each), sighting->image->T_model_camera.translation, model.mesh);
            readings.push_back(*reading);
        }
    }
    return readings;
}

std::optional<double> airTemperatureIn(const RobotSurvey& survey, const Network& network, const SurveyPlace& place) {
    std::optional<double> mean;
    int count = 0;
    for (const RobotSurvey::Stop& stop : survey.stops) {
        if (stop.readings.contains(Quantity::Temperature) && isIn(network, place, stop.place)) {
            mean = mean.value_or(0) + (stop.readings.at(Quantity::Temperature) - mean.value_or(0)) / ++count;
        }
    }
    return mean;
}

} // namespace thermarover
