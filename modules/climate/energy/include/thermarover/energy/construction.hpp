#pragma once

#include <string>
#include <vector>

/// Walls, roofs and floors as layers, and how those age (docs/retrofit.md). All is for one square metre.
namespace thermarover {

struct MaterialLayer {
    std::string name;
    double thickness = 0;   ///< Zero for one that is known by its resistance alone.
    double resistance = 0;  ///< m² K/W.
    double capacity = 0;    ///< J/(m² K).
    double serviceLife = 0; ///< Years; zero if it does not age.
    double cost = 0;        ///< Of renewing it.

    static MaterialLayer of(std::string name, double thickness, double conductivity, double density,
                            double specificHeat);
    double conductivity() const { return thickness / resistance; }

    friend bool operator==(const MaterialLayer&, const MaterialLayer&) = default;
};

struct Construction {
    std::string name;
    std::vector<MaterialLayer> layers; ///< From the outside in.

    double resistance() const;
    /// With the surface resistances of a wall in ISO 6946.
    double uValue() const { return 1 / (0.13 + resistance() + 0.04); }

    friend bool operator==(const Construction&, const Construction&) = default;
};

struct Ageing {
    double years = 20;
    double endShare = 0.4; ///< Of its resistance, what a layer has left at the end of its service life.

    friend bool operator==(const Ageing&, const Ageing&) = default;
};

/// Its resistance falls evenly over its service life, and no further.
MaterialLayer aged(MaterialLayer layer, const Ageing& ageing);
Construction aged(Construction construction, const Ageing& ageing);

/// From a wall's inner surface temperature in a steady state.
double uValueOfSurface(double surface, double inside, double outside);

/// Throws InputError, naming the layer, unless all figures are possible.
void requireUsable(const Construction& construction);

} // namespace thermarover
