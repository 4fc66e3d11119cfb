#pragma once

#include "thermarover/energy/retrofit.hpp"

/// What to spend a budget on, by net present value (docs/retrofit.md). Energy and money are those of a year.
namespace thermarover {

enum class MeasureKind { Insulation, Renewal, Windows, Airtightness, NightSetBack, Mending };
inline constexpr EnumNames<MeasureKind, 6> measureKindNames{
    {"insulation", "renewal", "windows", "airtightness", "night-set-back", "mending"}};

/// Something that can be bought for one zone, or for one finding.
struct Measure {
    MeasureKind kind = MeasureKind::Mending;
    std::string title;
    std::string place;
    std::string subject; ///< What it changes. Of the measures with one subject, at most one is bought.
    double cost = 0;
    double life = 0; ///< Years.
    double kilowattHours = 0;
    double saving = 0;
    double presentValue = 0; ///< What its savings are worth today, less its cost.
    bool chosen = false;

    /// In years, without interest. Infinite if it saves nothing.
    double payback() const;
};

struct Budget {
    std::vector<Measure> measures; ///< The chosen ones first, and then by falling present value.
    /// The chosen ones together. They save less than their sum, since each leaves less for the others to save.
    Measure together;
    std::vector<ZoneRun> today; ///< For each zone, without its hours.

    /// The chosen measures, or the others that would pay, with those of one title as one.
    std::vector<Measure> shortList(bool chosen = true) const;
};

/// What a saving at the end of each of these years is worth today, for each unit of it.
double annuityFactor(double discountPerCent, double years);

/// Marks the measures that have the greatest present value together, for no more than `money`.
void chooseWithin(std::span<Measure> measures, double money);

/// Simulates each measure, and chooses among them and `repairs`, whose costs and savings are known already.
/// The zones are the building as it is today.
Budget planBudget(std::span<const Zone> zones, const Weather& weather, const RetrofitSettings& settings,
                  std::vector<Measure> repairs, double money, const Progress& progress = {});

} // namespace thermarover
