#pragma once

#include "thermarover/airflow/air_grid.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/error.hpp"

/// What a solver is asked, and what it answers.
namespace thermarover {

/// J/(m³ K).
inline constexpr double airHeatCapacity = 1.2 * 1006;

enum class VentKind { Supply, Return };
inline constexpr EnumNames<VentKind, 2> ventKindNames{{"supply", "return"}};

struct Vent {
    VentKind kind = VentKind::Supply;
    Point3 position{}; ///< In the map. It goes onto the nearest surface.
    double size = 0.4; ///< The side of its square.
    double speed = 0.6;
    double temperature = 18;
    std::string sensor; ///< Whose live readings a supply follows, if any.

    friend bool operator==(const Vent&, const Vent&) = default;
};

struct AirCase {
    struct Surface {
        AirFace face;
        std::optional<double> temperature; ///< Of a wall; none if no heat goes through it.
        int opening = -1;
    };
    struct Opening {
        VentKind kind = VentKind::Supply;
        double speed = 0;
        double temperature = 20;
        double intensity = 0.1; ///< Of its turbulence.
        double eddySize = 0.03;
    };
    struct HeatSource {
        Index3 cell{};
        double watts = 0;
    };

    /// Each face of the grid's boundary is a wall of this temperature.
    AirCase(AirGrid cells, std::optional<double> wallTemperature);

    /// Makes an opening of the faces at a vent, which carries the vent's flow whatever their area.
    /// Throws InputError if it is far from all surfaces, or on another.
    void addVent(const Vent& vent);
    /// By area, of the walls that have one.
    double meanWallTemperature() const;
    /// Watts that go from a wall into its cell for each kelvin.
    double conductanceOf(const AirFace& face) const;

    AirGrid grid;
    std::vector<Surface> surfaces;
    std::vector<Opening> openings;
    std::vector<HeatSource> sources;
    bool turbulent = true;
    double viscosity = 15.3e-6;
    double prandtl = 0.71;
    double expansion = 1 / 293.0;
};

/// A supply high on one end wall, with about three air changes an hour, and a return in the ceiling at the other end.
std::vector<Vent> usualVents(const AirGrid& grid);

/// The fields of a solution's cells. Velocities are along the grid's axes, and pressure is over the density.
namespace air_field {
inline constexpr std::array<const char*, 3> velocity{"ux", "uy", "uz"};
inline constexpr const char* temperature = "temperature";
inline constexpr const char* pressure = "pressure";
inline constexpr const char* turbulence = "k";
inline constexpr const char* dissipation = "epsilon";
} // namespace air_field

struct AirSummary {
    int iterations = 0;
    bool converged = false;
    double fromWalls = 0; ///< Watts into the air.
    double toWalls = 0;
    double fromSources = 0;
    double carriedOut = 0; ///< By the returns, over what the supplies bring.
    double radiant = 20;   ///< The walls' mean temperature.

    /// What is missing from the heat's balance, as a share of the heat that flows.
    double imbalance() const;

    friend bool operator==(const AirSummary&, const AirSummary&) = default;
};

struct AirSolution {
    AirGrid grid;
    PointCloud cells; ///< The middle of each cell of air, in the grid's frame and order.
    AirSummary summary;
};

} // namespace thermarover
