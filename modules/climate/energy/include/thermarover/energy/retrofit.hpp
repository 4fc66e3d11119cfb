#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/energy/zone.hpp"

/// Which layers of an aged envelope are worth renewing (docs/retrofit.md).
namespace thermarover {

enum class Part { Wall, Roof, Floor };
inline constexpr EnumNames<Part, 3> partNames{{"wall", "roof", "floor"}};

/// The constructions of the wall, the roof and the floor, in the order of Part.
using Envelope = std::array<Construction, 3>;
/// The wall of the thesis's case study, a flat roof and a slab, with costs that are only examples.
Envelope defaultEnvelope();

struct RetrofitSettings {
    Envelope envelope = defaultEnvelope();
    Ageing ageing;
    Glazing glazing;
    std::string room;           ///< The id of the room to simulate, or empty for the whole building.
    double windowShare = 30;    ///< Per cent of the outer walls.
    double north = 0;           ///< Degrees clockwise from the plan's up.
    double height = 2.8;        ///< From floor to ceiling, in metres.
    double airChanges = 0.5;    ///< Per hour.
    double gains = 5;           ///< The internal gains, in W/m² of floor.
    double heatTo = 20;         ///< The heating set point, in °C.
    double coolTo = 26;         ///< The cooling set point, in °C.
    double heatingPrice = 0.12; ///< Of a kWh that is brought into the rooms.
    double coolingPrice = 0.1;  ///< Of a kWh that is taken out of the rooms.

    friend bool operator==(const RetrofitSettings&, const RetrofitSettings&) = default;
};

/// Describes one of the numeric settings. Project files, command-line options, forms and reports share this list.
struct RetrofitNumber {
    const char* key;
    const char* title;
    const char* unit;
    const char* hint;
    double least;
    double most;
    int decimals;
    double& (*in)(RetrofitSettings&); ///< Finds the number in the settings.
};
std::span<const RetrofitNumber> retrofitNumbers();

/// Names one layer of an envelope.
struct LayerIndex {
    Part part = Part::Wall;
    int layer = 0;

    friend bool operator==(const LayerIndex&, const LayerIndex&) = default;
};

/// All subsets of the layers that age, the empty one first. Throws InputError for more than ten such layers.
std::vector<std::vector<LayerIndex>> renewalsOf(const Envelope& envelope);
/// The envelope after ageing, in which the given layers are new again.
Envelope renewed(const Envelope& envelope, const Ageing& ageing, std::span<const LayerIndex> layers);
/// A text such as "Wall: Stucco, Gypsum; Roof: Membrane".
std::string describeRenewal(const Envelope& envelope, std::span<const LayerIndex> layers);

/// One set of renewed layers, and a year with it.
struct RetrofitOption {
    std::vector<LayerIndex> layers;
    double wallU = 0;   ///< The wall's U-value, in W/(m² K).
    double heating = 0; ///< kWh a year.
    double cooling = 0; ///< kWh a year.
    double cost = 0;
    double saving = 0;         ///< Money a year.
    double payback = infinity; ///< The simple payback period, in years.
    bool bestValue = false;    ///< The option is Pareto-optimal: no other saves as much for less.

    double energy() const { return heating + cooling; }
};

enum class Ranking { Energy, Cost, Payback };
inline constexpr EnumNames<Ranking, 3> rankingNames{{"energy", "cost", "payback"}};

/// Simulates a year with each renewal. The first option renews nothing. The zone's first three constructions must be
/// the envelope as it was built.
std::vector<RetrofitOption> retrofitOptions(const Zone& zone, const Weather& weather, const RetrofitSettings& settings,
                                            const Progress& progress = {});
/// Sorts the best to the front, but keeps the option that renews nothing before them all.
void rank(std::vector<RetrofitOption>& options, Ranking ranking);

/// The earth mover's distance between two histograms with the same bins, in bins.
double histogramDistance(std::span<const double> a, std::span<const double> b);

struct SetPointFit {
    bool ofHeating = true; ///< False for the cooling set point, if the zone is mostly cooled at those times.
    double setPoint = 0;
    double misfit = 0; ///< The earth mover's distance between the histograms, in kelvin.
    /// The histograms give the fraction of the readings in each whole degree from `lowest` up.
    int lowest = 0;
    std::vector<double> measured;
    std::vector<double> simulated;
};

/// Finds the set point, to a tenth of a degree, whose histogram of air temperatures is closest to the measured one.
/// Each reading is an hour of the weather's year and a temperature in °C. There must be at least one.
SetPointFit fitSetPoint(const Zone& zone, const Weather& weather, std::span<const std::pair<int, double>> readings,
                        const Progress& progress = {});

} // namespace thermarover
