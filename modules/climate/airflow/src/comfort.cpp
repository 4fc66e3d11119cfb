#include "thermarover/airflow/comfort.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace thermarover {

double meanVote(double air, double radiant, double speed, const Occupant& occupant) {
    const double made = 58.15 * occupant.activity;
    const double insulation = 0.155 * occupant.clothing;
    const double surface = insulation <= 0.078 ? 1 + 1.29 * insulation : 1.05 + 0.645 * insulation;
    const double vapour = 10 * occupant.humidity * std::exp(16.6536 - 4030.183 / (air + 235));
    const auto lostAt = [&](double clothes) {
        const double convection =
            std::max(2.38 * std::sqrt(std::sqrt(std::abs(clothes - air))), 12.1 * std::sqrt(speed));
        const auto fourth = [](double celsius) {
            return (celsius + 273) * (celsius + 273) * (celsius + 273) * (celsius + 273);
        };
        return surface * (3.96e-8 * (fourth(clothes) - fourth(radiant)) + convection * (clothes - air));
    };
    // The clothes' temperature is that at which they lose what comes through them.
    double low = -60;
    double high = 100;
    while (high - low > 1e-4) {
        const double middle = (low + high) / 2;
        (middle > 35.7 - 0.028 * made - insulation * lostAt(middle) ? high : low) = middle;
    }
    const double load = made - 3.05e-3 * (5733 - 6.99 * made - vapour) - 0.42 * std::max(0.0, made - 58.15) -
                        1.7e-5 * made * (5867 - vapour) - 0.0014 * made * (34 - air) - lostAt(low);
    return (0.303 * std::exp(-0.036 * made) + 0.028) * load;
}

double dissatisfied(double vote) {
    return 100 - 95 * std::exp(-0.03353 * std::pow(vote, 4) - 0.2179 * vote * vote);
}

double draughtRate(double air, double speed, double turbulence) {
    return std::clamp((34 - air) * std::pow(std::max(0.0, speed - 0.05), 0.62) * (37 * speed * turbulence + 3.14), 0.0,
                      100.0);
}

std::vector<float> valuesOf(const AirSolution& solution, AirQuantity quantity, const Occupant& occupant) {
    const auto field = [&](const char* name) -> const std::vector<float>& {
        return solution.cells.findField(name)->values;
    };
    const std::array velocity{&field(air_field::velocity[0]), &field(air_field::velocity[1]),
                              &field(air_field::velocity[2])};
    const std::vector<float>& turbulence = field(air_field::turbulence);
    std::vector<float> values = field(air_field::temperature);
    for (std::size_t cell = 0; cell < values.size() && quantity != AirQuantity::Temperature; ++cell) {
        const double air = values[cell];
        double value = std::hypot((*velocity[0])[cell], (*velocity[1])[cell], (*velocity[2])[cell]);
        if (quantity == AirQuantity::Draught) {
            value =
                draughtRate(air, value, std::sqrt(2 * std::max(0.0F, turbulence[cell]) / 3) / std::max(value, 0.01));
        } else if (quantity != AirQuantity::Speed) {
            // People who do more than sit make some wind of their own.
            value =
                meanVote(air, solution.summary.radiant, value + 0.3 * std::max(0.0, occupant.activity - 1), occupant);
            value = quantity == AirQuantity::Vote ? value : dissatisfied(value);
        }
        values[cell] = static_cast<float>(value);
    }
    return values;
}

Spread inOccupiedZone(const AirGrid& grid, std::span<const float> values) {
    std::vector<double> occupied;
    for (const double margin : {0.5, 0.0}) {
        for (std::size_t cell = 0; cell < values.size(); ++cell) {
            const auto [x, y, z] = grid.positionOf(grid.air()[cell]);
            // Walls are what is there at head height, where no furniture is.
            const auto isOpen = [&, place = Point3{x, y, std::min(2.0, 0.9 * grid.size()[2])}](double across,
                                                                                               double along) {
                return grid.numberOf(grid.cellAt({place[0] + across, place[1] + along, place[2]})) >= 0;
            };
            if (margin == 0 ? z <= 1.8
                            : z >= 0.099 && z <= 1.8 && isOpen(margin, 0) && isOpen(-margin, 0) && isOpen(0, margin) &&
                                  isOpen(0, -margin)) {
                occupied.push_back(values[cell]);
            }
        }
        if (!occupied.empty()) {
            return {std::ranges::min(occupied),
                    std::reduce(occupied.begin(), occupied.end()) / static_cast<double>(occupied.size()),
                    std::ranges::max(occupied)};
        }
    }
    return {};
}

} // namespace thermarover
