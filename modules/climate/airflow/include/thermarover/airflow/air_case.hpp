#pragma once

#include "thermarover/airflow/air_grid.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/error.hpp"

#include <optional>
#include <string>
#include <vector>

/// The boundary conditions of an airflow simulation, and its solution. Units are SI, with temperatures in °C.
namespace thermarover {

/// The density of air times its specific heat, in J/(m³ K).
inline constexpr double airHeatCapacity = 1.2 * 1006;

enum class VentKind { Supply, Return };
inline constexpr EnumNames<VentKind, 2> ventKindNames{{"supply", "return"}};

/// A square vent as the user describes it.
struct Vent {
    VentKind kind = VentKind::Supply;
    Point3 position{}; ///< In the map frame. The vent is put on the nearest surface.
    double size = 0.4; ///< The side of the square.
    double speed = 0.6;
    double temperature = 18;
    std::string sensor; ///< The sensor whose live readings a supply follows, if any.

    friend bool operator==(const Vent&, const Vent&) = default;
};

struct AirCase {
    /// A face of the boundary, which is part of a wall or of an opening.
    struct Surface {
        AirFace face;
        std::optional<double> temperature; ///< A wall without one is adiabatic.
        int opening = -1;                  ///< An index into `openings`, or -1 for a wall.

        bool isOpening() const { return opening >= 0; }
    };
    /// A vent as the solver sees it.
    struct Opening {
        VentKind kind = VentKind::Supply;
        double speed = 0;
        double temperature = 20;
        double turbulenceIntensity = 0.1;
        double lengthScale = 0.03; ///< Of the turbulence.
    };
    struct HeatSource {
        Index3 cell{};
        double watts = 0;
    };

    /// Makes each face of the grid's boundary a wall of this temperature.
    AirCase(AirGrid cells, std::optional<double> wallTemperature);

    /// Turns the faces at a vent into an opening, which carries the vent's volume flow whatever their area.
    /// Throws InputError if the vent is far from all surfaces, or lies on another vent.
    void addVent(const Vent& vent);
    /// The area-weighted mean over the walls that have a temperature.
    double meanWallTemperature() const;
    /// The thermal conductance between a wall's face and its cell, in W/K.
    double conductanceOf(const AirFace& face) const;

    AirGrid grid;
    std::vector<Surface> surfaces;
    std::vector<Opening> openings;
    std::vector<HeatSource> sources;
    bool turbulent = true;
    double viscosity = 15.3e-6; ///< The kinematic viscosity ν, in m²/s.
    double prandtl = 0.71;
    double expansion = 1 / 293.0; ///< The coefficient of thermal expansion β, in 1/K.
};

/// The vents that a new room starts with: a supply of about three air changes an hour high on one end wall, and a
/// return in the ceiling at the other end.
std::vector<Vent> defaultVents(const AirGrid& grid);

/// The names of a solution's fields. Velocities are along the grid's axes, and the pressure is divided by the density.
namespace air_field {
inline constexpr std::array<const char*, 3> velocity{"ux", "uy", "uz"};
inline constexpr const char* temperature = "temperature";
inline constexpr const char* pressure = "pressure";
inline constexpr const char* kineticEnergy = "k";
inline constexpr const char* dissipation = "epsilon";
} // namespace air_field

/// How a run ended, and its heat balance in watts.
struct AirSummary {
    int iterations = 0;
    bool converged = false;
    double fromWalls = 0;
    double toWalls = 0;
    double fromSources = 0;
    double carriedOut = 0; ///< What the returns take out, less what the supplies bring in.
    double radiant = 20;   ///< The mean radiant temperature, which is taken to be the walls' mean temperature.

    /// The error of the heat balance, as a fraction of the heat that flows.
    double imbalance() const;

    friend bool operator==(const AirSummary&, const AirSummary&) = default;
};

struct AirSolution {
    AirGrid grid;
    PointCloud cells; ///< The centre of each air cell, in the grid's frame and order.
    AirSummary summary;

    /// The values of one of the fields named in `air_field`.
    const std::vector<float>& field(const char* name) const { return cells.findField(name)->values; }
};

} // namespace thermarover
