#pragma once

#include <string>
#include <vector>

/// Walls, roofs and floors as layers, and how the layers age (docs/retrofit.md). All values are for one square metre.
namespace thermarover {

/// The surface resistances R_si and R_se of a wall in ISO 6946, in m² K/W.
inline constexpr double innerSurfaceResistance = 0.13;
inline constexpr double outerSurfaceResistance = 0.04;

struct MaterialLayer {
    std::string name;
    double thickness = 0;   ///< In metres. It is zero for a layer that is known only by its resistance.
    double resistance = 0;  ///< m² K/W.
    double capacity = 0;    ///< J/(m² K).
    double serviceLife = 0; ///< In years. It is zero for a layer that does not age.
    double cost = 0;        ///< The cost of renewing the layer.

    static MaterialLayer of(std::string name, double thickness, double conductivity, double density,
                            double specificHeat);
    double conductivity() const { return thickness / resistance; }

    friend bool operator==(const MaterialLayer&, const MaterialLayer&) = default;
};

struct Construction {
    std::string name;
    std::vector<MaterialLayer> layers; ///< From the outside in.

    double resistance() const;
    /// The thermal transmittance of a wall, in W/(m² K).
    double uValue() const { return 1 / (innerSurfaceResistance + resistance() + outerSurfaceResistance); }

    friend bool operator==(const Construction&, const Construction&) = default;
};

struct Ageing {
    double years = 20;
    double endShare = 0.4; ///< The fraction of its resistance that a layer has left at the end of its service life.

    friend bool operator==(const Ageing&, const Ageing&) = default;
};

/// A layer's resistance falls linearly over its service life, and then stays constant.
MaterialLayer aged(MaterialLayer layer, const Ageing& ageing);
Construction aged(Construction construction, const Ageing& ageing);

/// A wall's U-value from the temperatures of its inner surface and of the air on both sides, in a steady state.
double uValueOfSurface(double surface, double inside, double outside);

/// Throws InputError, naming the layer, unless all values are physically possible.
void requireUsable(const Construction& construction);

} // namespace thermarover
