#include "thermarover/airflow/comfort.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace thermarover {
namespace {

constexpr double wattsPerMet = 58.15;      // W/m² of body surface.
constexpr double resistancePerClo = 0.155; // m² K/W.

constexpr double occupiedZoneBottom = 0.099; // m. A cell whose centre is at 0.1 m counts in spite of rounding.
constexpr double occupiedZoneTop = 1.8;      // m.
constexpr double occupiedZoneMargin = 0.5;   // m from the walls.

/// f_cl: the area of the clothed body over that of the nude one, for the insulation I_cl in m² K/W.
double clothingAreaFactor(double insulation) {
    if (insulation <= 0.078) {
        return 1 + 1.29 * insulation;
    }
    return 1.05 + 0.645 * insulation;
}

double kelvinToTheFourth(double celsius) {
    const double kelvin = celsius + 273;
    return kelvin * kelvin * kelvin * kelvin;
}

/// The heat that leaves the clothing by radiation and convection.
struct DryHeatLoss {
    double airTemperature;
    double radiantTemperature;
    double airSpeed;
    double areaFactor;

    /// In W/m², for the clothing's surface temperature t_cl.
    double at(double clothingTemperature) const {
        // h_c is the larger of the coefficients of free and of forced convection.
        const double aboveAir = clothingTemperature - airTemperature;
        const double coefficient =
            std::max(2.38 * std::sqrt(std::sqrt(std::abs(aboveAir))), 12.1 * std::sqrt(airSpeed));
        const double radiation =
            3.96e-8 * (kelvinToTheFourth(clothingTemperature) - kelvinToTheFourth(radiantTemperature));
        return areaFactor * (radiation + coefficient * aboveAir);
    }
};

/// Finds t_cl by bisection: the temperature at which the clothing loses the heat that it conducts from the skin.
double clothingTemperatureOf(double metabolicRate, double insulation, const DryHeatLoss& loss) {
    constexpr double tolerance = 1e-4; // K.
    const double skinTemperature = 35.7 - 0.028 * metabolicRate;
    double low = -60;
    double high = 100;
    while (high - low > tolerance) {
        const double middle = (low + high) / 2;
        if (middle > skinTemperature - insulation * loss.at(middle)) {
            high = middle;
        } else {
            low = middle;
        }
    }
    return low;
}

/// The intensity of isotropic turbulence with the kinetic energy k.
double turbulenceIntensityOf(float kineticEnergy, double airSpeed) {
    constexpr double minSpeed = 0.01; // m/s. It keeps the intensity finite in still air.
    return std::sqrt(2 * std::max(0.0F, kineticEnergy) / 3) / std::max(airSpeed, minSpeed);
}

/// The air speed that an occupant feels. People who do more than sit move through the air.
double relativeAirSpeed(double airSpeed, const Occupant& occupant) {
    return airSpeed + 0.3 * std::max(0.0, occupant.activity - 1);
}

bool isInOccupiedZone(const AirGrid& grid, const Point3& point) {
    if (point[2] < occupiedZoneBottom || point[2] > occupiedZoneTop) {
        return false;
    }
    // Walls are looked for at head height, where there is no furniture.
    const double headHeight = std::min(2.0, 0.9 * grid.size()[2]);
    const auto isAirAt = [&](double dx, double dy) {
        return grid.isAir(grid.cellAt({point[0] + dx, point[1] + dy, headHeight}));
    };
    return isAirAt(occupiedZoneMargin, 0) && isAirAt(-occupiedZoneMargin, 0) && isAirAt(0, occupiedZoneMargin) &&
           isAirAt(0, -occupiedZoneMargin);
}

/// The values of the cells whose centres pass a test.
template <typename Test>
std::vector<double> valuesWhere(const AirGrid& grid, std::span<const float> values, const Test& test) {
    std::vector<double> chosen;
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        if (test(grid.positionOf(grid.air()[cell]))) {
            chosen.push_back(values[cell]);
        }
    }
    return chosen;
}

} // namespace

double predictedMeanVote(double airTemperature, double radiantTemperature, double airSpeed, const Occupant& occupant) {
    const double metabolicRate = wattsPerMet * occupant.activity;   // M, with no external work W.
    const double insulation = resistancePerClo * occupant.clothing; // I_cl.
    // p_a, in pascals.
    const double vapourPressure = 10 * occupant.humidity * std::exp(16.6536 - 4030.183 / (airTemperature + 235));
    const DryHeatLoss dryLoss{airTemperature, radiantTemperature, airSpeed, clothingAreaFactor(insulation)};

    // The thermal load is the heat that the body makes, less what it would lose in comfort. All are in W/m².
    const double skinDiffusion = 3.05e-3 * (5733 - 6.99 * metabolicRate - vapourPressure);
    const double sweating = 0.42 * std::max(0.0, metabolicRate - wattsPerMet);
    const double latentRespiration = 1.7e-5 * metabolicRate * (5867 - vapourPressure);
    const double dryRespiration = 0.0014 * metabolicRate * (34 - airTemperature);
    const double throughClothing = dryLoss.at(clothingTemperatureOf(metabolicRate, insulation, dryLoss));
    const double load = metabolicRate - skinDiffusion - sweating - latentRespiration - dryRespiration - throughClothing;
    return (0.303 * std::exp(-0.036 * metabolicRate) + 0.028) * load;
}

double predictedPercentageDissatisfied(double pmv) {
    return 100 - 95 * std::exp(-0.03353 * std::pow(pmv, 4) - 0.2179 * pmv * pmv);
}

double draughtRate(double airTemperature, double airSpeed, double turbulenceIntensity) {
    const double feltSpeed = std::max(0.0, airSpeed - 0.05);
    const double rate =
        (34 - airTemperature) * std::pow(feltSpeed, 0.62) * (37 * airSpeed * turbulenceIntensity + 3.14);
    return std::clamp(rate, 0.0, 100.0);
}

std::vector<float> valuesOf(const AirSolution& solution, AirQuantity quantity, const Occupant& occupant) {
    const std::vector<float>& temperatures = solution.field(air_field::temperature);
    const std::vector<float>& kineticEnergies = solution.field(air_field::kineticEnergy);
    const std::vector<float>& ux = solution.field(air_field::velocity[0]);
    const std::vector<float>& uy = solution.field(air_field::velocity[1]);
    const std::vector<float>& uz = solution.field(air_field::velocity[2]);
    const auto pmvOf = [&](double temperature, double speed) {
        return predictedMeanVote(temperature, solution.summary.radiant, relativeAirSpeed(speed, occupant), occupant);
    };
    const auto valueIn = [&](std::size_t cell) {
        const double temperature = temperatures[cell];
        const double speed = std::hypot(ux[cell], uy[cell], uz[cell]);
        switch (quantity) {
        case AirQuantity::Temperature:
            break;
        case AirQuantity::Speed:
            return speed;
        case AirQuantity::Vote:
            return pmvOf(temperature, speed);
        case AirQuantity::Dissatisfied:
            return predictedPercentageDissatisfied(pmvOf(temperature, speed));
        case AirQuantity::Draught:
            return draughtRate(temperature, speed, turbulenceIntensityOf(kineticEnergies[cell], speed));
        }
        return temperature;
    };

    std::vector<float> values(temperatures.size());
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        values[cell] = static_cast<float>(valueIn(cell));
    }
    return values;
}

Spread inOccupiedZone(const AirGrid& grid, std::span<const float> values) {
    std::vector<double> occupied =
        valuesWhere(grid, values, [&](const Point3& centre) { return isInOccupiedZone(grid, centre); });
    if (occupied.empty()) {
        occupied = valuesWhere(grid, values, [](const Point3& centre) { return centre[2] <= occupiedZoneTop; });
    }
    if (occupied.empty()) {
        return {};
    }
    const double mean = std::reduce(occupied.begin(), occupied.end()) / static_cast<double>(occupied.size());
    return {.least = std::ranges::min(occupied), .mean = mean, .most = std::ranges::max(occupied)};
}

} // namespace thermarover
