#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/energy/zone.hpp"

/// Which layers of an aged envelope are worth renewing (docs/retrofit.md).
namespace thermarover {

enum class Part { Wall, Roof, Floor };
inline constexpr EnumNames<Part, 3> partNames{{"wall", "roof", "floor"}};

/// By Part.
using Envelope = std::array<Construction, 3>;
/// The wall of the thesis's case study, a flat roof and a slab, with costs that are only examples.
Envelope usualEnvelope();

struct RetrofitSettings {
    Envelope envelope = usualEnvelope();
    Ageing ageing;
    Glazing glazing;
    std::string room;        ///< Its id; empty for the whole building.
    double windowShare = 30; ///< Per cent of the outer walls.
    double north = 0;        ///< Degrees clockwise from the plan's up.
    double height = 2.8;
    double airChanges = 0.5;
    double gains = 5; ///< Watts for each square metre of floor.
    double heatTo = 20;
    double coolTo = 26;
    double heatingPrice = 0.12; ///< Of a kWh that is brought into the rooms.
    double coolingPrice = 0.1;  ///< And of one that is taken out.

    friend bool operator==(const RetrofitSettings&, const RetrofitSettings&) = default;
};

/// The one list of its numbers, for files, options, forms and reports.
struct RetrofitNumber {
    const char* key;
    const char* title;
    const char* unit;
    const char* hint;
    double least;
    double most;
    int decimals;
    double& (*in)(RetrofitSettings&);
};
std::span<const RetrofitNumber> retrofitNumbers();

struct LayerPlace {
    Part part = Part::Wall;
    int layer = 0;

    friend bool operator==(const LayerPlace&, const LayerPlace&) = default;
};

/// Every set of the layers that age, the empty one first. Throws InputError for more than ten such layers.
std::vector<std::vector<LayerPlace>> renewalsOf(const Envelope& envelope);
/// Aged but for some layers.
Envelope renewed(const Envelope& envelope, const Ageing& ageing, std::span<const LayerPlace> layers);
/// Such as "Wall: Stucco, Gypsum; Roof: Membrane".
std::string describeRenewal(const Envelope& envelope, std::span<const LayerPlace> layers);

struct RetrofitOption {
    std::vector<LayerPlace> layers;
    double wallU = 0;
    double heating = 0; ///< kWh a year.
    double cooling = 0;
    double cost = 0;
    double saving = 0;         ///< Money a year.
    double payback = infinity; ///< Years.
    bool bestValue = false;    ///< No other saves as much for less.

    double energy() const { return heating + cooling; }
};

enum class Ranking { Energy, Cost, Payback };
inline constexpr EnumNames<Ranking, 3> rankingNames{{"energy", "cost", "payback"}};

/// A year with each renewal, the first being none. The zone's first three constructions are the envelope, as built.
std::vector<RetrofitOption> retrofitOptions(const Zone& zone, const Weather& weather, const RetrofitSettings& settings,
                                            const Progress& progress = {});
/// The best first, but the first stays.
void rank(std::vector<RetrofitOption>& options, Ranking ranking);

/// The earth mover's distance between two histograms with the same bins, in bins.
double histogramDistance(std::span<const double> a, std::span<const double> b);

struct SetPointFit {
    bool ofHeating = true; ///< Or else of cooling, if the zone is mostly cooled at those times.
    double setPoint = 0;
    double misfit = 0; ///< Kelvin.
    /// For each whole degree from `lowest` up, the share of the hours.
    int lowest = 0;
    std::vector<double> measured;
    std::vector<double> simulated;
};

/// The set point, to a tenth of a degree, with which the air's temperatures are spread most like some that were
/// measured. Those are pairs of the weather's hour and degrees Celsius, and there is one at least.
SetPointFit fitSetPoint(Zone zone, const Weather& weather, std::span<const std::pair<int, double>> readings,
                        const Progress& progress = {});

} // namespace thermarover
