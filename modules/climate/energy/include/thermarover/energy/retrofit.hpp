#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/energy/zone.hpp"

#include <map>

/// Which layers of an aged envelope are worth renewing (docs/retrofit.md).
namespace thermarover {

enum class Part { Wall, Roof, Floor };
inline constexpr EnumNames<Part, 3> partNames{{"wall", "roof", "floor"}};

/// The constructions of the wall, the roof and the floor, in the order of Part.
using Envelope = std::array<Construction, 3>;
/// The wall of the thesis's case study, a flat roof and a slab, with costs that are only examples.
Envelope defaultEnvelope();

/// Which rooms are simulated together.
enum class Zoning { Building, Floors, Departments, Uses };
inline constexpr EnumNames<Zoning, 4> zoningNames{{"building", "floors", "departments", "uses"}};

enum class UValueSource { Measured, Computed };
inline constexpr EnumNames<UValueSource, 2> uValueSourceNames{{"measured", "computed"}};

/// What the readings have made of the set points.
struct FittedSetPoint {
    bool ofHeating = true;
    double setPoint = 0;
    bool simulated = false;
    std::map<std::string, double> zoneOffsets; ///< Kelvin above it, by the name of each zone with readings of its own.

    friend bool operator==(const FittedSetPoint&, const FittedSetPoint&) = default;
};

/// What can be bought, and what money is worth. The costs are only examples.
struct MeasureSettings {
    double budget = 50'000;
    double discountRate = 3; ///< Per cent a year, beyond the rise of energy prices.
    double years = 30;       ///< No saving is counted beyond these.
    double insulation = 12;  ///< Centimetres that are added.
    double wallInsulationCost = 150;
    double roofInsulationCost = 70;
    double doubleWindowCost = 550;
    double tripleWindowCost = 650;
    double airChangesSaved = 0.15;
    double sealingCost = 8; ///< For each square metre of floor.
    double nightKelvin = 4;
    double controlsCost = 3;  ///< For each square metre of floor.
    double mendingCost = 300; ///< Of a finding.

    friend bool operator==(const MeasureSettings&, const MeasureSettings&) = default;
};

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

    Zoning zoning = Zoning::Floors;
    bool drawnWindows = true; ///< Where a floor's plan has windows, they count in place of `windowShare`.
    Shading shading;
    double nightKelvin = 0; ///< By which the heating is turned down at night already.
    double nightFrom = 22;
    double nightUntil = 6;
    /// For the walls that have no choice of their own. Until the user chooses, the measured values are used.
    std::optional<UValueSource> wallSource;
    std::map<std::string, UValueSource> wallSources; ///< By the wall's key.
    std::optional<FittedSetPoint> fit;
    MeasureSettings measures;

    /// Null if there has been no fit, or if the user has since entered another set point.
    const FittedSetPoint* fitInForce() const;

    friend bool operator==(const RetrofitSettings&, const RetrofitSettings&) = default;
};

/// Describes one of the numeric settings. Project files, command-line options, forms and reports share this list.
struct RetrofitNumber {
    enum class Group { Age, SetPoints, Building, Shading, Budget, Prices };

    Group group;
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

/// The opaque area of a part. A zone's first three constructions are its envelope, here and below.
double areaOf(const Zone& zone, Part part);
/// The mean U-value of the outer walls, in W/(m² K).
double wallUValueOf(std::span<const Zone> zones);

/// Simulates a year with each renewal. The first option renews nothing.
std::vector<RetrofitOption> retrofitOptions(std::span<const Zone> zones, const Weather& weather,
                                            const RetrofitSettings& settings, const Progress& progress = {});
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
