#include "thermarover/energy/retrofit.hpp"

namespace thermarover {
namespace {

using Group = RetrofitNumber::Group;

constexpr std::array allRetrofitNumbers{
    RetrofitNumber{Group::Age, "age", "Age", "years", "The age of the layers that have a service life", 0, 500, 0,
                   [](RetrofitSettings& s) -> double& { return s.ageing.years; }},
    RetrofitNumber{Group::Building, "end-share", "Resistance left", "",
                   "The share of its resistance that a layer has at the end of its service life", 0.05, 1, 2,
                   [](RetrofitSettings& s) -> double& { return s.ageing.endShare; }},
    RetrofitNumber{Group::SetPoints, "heat-to", "Heat to", "°C", "The heating set point", 5, 35, 1,
                   [](RetrofitSettings& s) -> double& { return s.heatTo; }},
    RetrofitNumber{Group::SetPoints, "cool-to", "Cool to", "°C", "The cooling set point; 60 turns cooling off", 15, 60,
                   1, [](RetrofitSettings& s) -> double& { return s.coolTo; }},
    RetrofitNumber{Group::Prices, "heating-price", "Price of heat", "/kWh", "The price of a kWh that reaches the rooms",
                   0, 10'000, 3, [](RetrofitSettings& s) -> double& { return s.heatingPrice; }},
    RetrofitNumber{Group::Prices, "cooling-price", "Price of cooling", "/kWh",
                   "The price of a kWh that is taken out of the rooms", 0, 10'000, 3,
                   [](RetrofitSettings& s) -> double& { return s.coolingPrice; }},
    RetrofitNumber{Group::Building, "windows", "Windows", "%",
                   "The share of the outer walls that is glazed, on floors whose plan has no windows", 0, 95, 0,
                   [](RetrofitSettings& s) -> double& { return s.windowShare; }},
    RetrofitNumber{Group::Building, "north", "North", "°", "The direction of north, clockwise from the top of the plan",
                   -360, 360, 0, [](RetrofitSettings& s) -> double& { return s.north; }},
    RetrofitNumber{Group::Building, "height", "Room height", "m", "The height from floor to ceiling", 1.5, 30, 2,
                   [](RetrofitSettings& s) -> double& { return s.height; }},
    RetrofitNumber{Group::Building, "air-changes", "Air changes", "/h",
                   "The air changes by infiltration and ventilation", 0, 30, 2,
                   [](RetrofitSettings& s) -> double& { return s.airChanges; }},
    RetrofitNumber{Group::Building, "gains", "Gains", "W/m²",
                   "The heat from people, lights and equipment, as a mean over all hours", 0, 1000, 1,
                   [](RetrofitSettings& s) -> double& { return s.gains; }},
    RetrofitNumber{Group::Building, "night-now", "Cooler at night", "K",
                   "By how much the heating is turned down at night already", 0, 20, 1,
                   [](RetrofitSettings& s) -> double& { return s.nightKelvin; }},
    RetrofitNumber{Group::Building, "night-from", "Night from", "h", "The hour at which the heating is turned down", 0,
                   23, 0, [](RetrofitSettings& s) -> double& { return s.nightFrom; }},
    RetrofitNumber{Group::Building, "night-until", "Night until", "h",
                   "The hour at which the heating is turned up again", 0, 23, 0,
                   [](RetrofitSettings& s) -> double& { return s.nightUntil; }},
    RetrofitNumber{Group::Shading, "window-width", "Window width", "m", "The width of a usual window", 0.3, 100, 2,
                   [](RetrofitSettings& s) -> double& { return s.shading.windowWidth; }},
    RetrofitNumber{Group::Shading, "window-height", "Window height", "m",
                   "The height of a usual window, and of those that a drawing shows", 0.3, 30, 2,
                   [](RetrofitSettings& s) -> double& { return s.shading.windowHeight; }},
    RetrofitNumber{Group::Shading, "overhang", "Overhang", "m",
                   "How far eaves, a balcony or the lintel stand out over the glass", 0, 20, 2,
                   [](RetrofitSettings& s) -> double& { return s.shading.overhang; }},
    RetrofitNumber{Group::Shading, "overhang-gap", "Overhang above", "m", "How far the overhang lies above the window",
                   0, 20, 2, [](RetrofitSettings& s) -> double& { return s.shading.overhangGap; }},
    RetrofitNumber{Group::Shading, "overhang-beyond", "Overhang beyond", "m",
                   "How far the overhang runs on past each side of the window", 0, 100, 2,
                   [](RetrofitSettings& s) -> double& { return s.shading.overhangBeyond; }},
    RetrofitNumber{Group::Shading, "fins", "Fins", "m", "How far fins or reveals stand out at both sides of the glass",
                   0, 20, 2, [](RetrofitSettings& s) -> double& { return s.shading.fins; }},
    RetrofitNumber{Group::Shading, "horizon", "Horizon", "°", "The angle up to which neighbours or hills hide the sky",
                   0, 85, 0, [](RetrofitSettings& s) -> double& { return s.shading.horizon; }},
    RetrofitNumber{Group::Budget, "budget", "Budget", "", "The money that may be spent", 0, 1e12, 0,
                   [](RetrofitSettings& s) -> double& { return s.measures.budget; }},
    RetrofitNumber{Group::Prices, "discount-rate", "Discount rate", "%",
                   "The yearly interest on money, less the yearly rise of energy prices", -5, 50, 1,
                   [](RetrofitSettings& s) -> double& { return s.measures.discountRate; }},
    RetrofitNumber{Group::Prices, "years", "Years counted", "years", "The years for which savings count, at the most",
                   1, 100, 0, [](RetrofitSettings& s) -> double& { return s.measures.years; }},
    RetrofitNumber{Group::Prices, "insulation", "Added insulation", "cm",
                   "The thickness that is added to walls or roofs", 1, 60, 0,
                   [](RetrofitSettings& s) -> double& { return s.measures.insulation; }},
    RetrofitNumber{Group::Prices, "wall-insulation-cost", "Insulating walls", "/m²",
                   "The cost of insulating an outer wall", 0, 1e9, 0,
                   [](RetrofitSettings& s) -> double& { return s.measures.wallInsulationCost; }},
    RetrofitNumber{Group::Prices, "roof-insulation-cost", "Insulating roofs", "/m²", "The cost of insulating a roof", 0,
                   1e9, 0, [](RetrofitSettings& s) -> double& { return s.measures.roofInsulationCost; }},
    RetrofitNumber{Group::Prices, "double-window-cost", "Double windows", "/m²",
                   "The cost of a new window with two panes and a coating", 0, 1e9, 0,
                   [](RetrofitSettings& s) -> double& { return s.measures.doubleWindowCost; }},
    RetrofitNumber{Group::Prices, "triple-window-cost", "Triple windows", "/m²",
                   "The cost of a new window with three panes and coatings", 0, 1e9, 0,
                   [](RetrofitSettings& s) -> double& { return s.measures.tripleWindowCost; }},
    RetrofitNumber{Group::Prices, "sealing-saves", "Sealing saves", "/h",
                   "The air changes that sealing the leaks saves", 0, 30, 2,
                   [](RetrofitSettings& s) -> double& { return s.measures.airChangesSaved; }},
    RetrofitNumber{Group::Prices, "sealing-cost", "Sealing", "/m²",
                   "The cost of sealing the leaks, for each square metre of floor", 0, 1e9, 1,
                   [](RetrofitSettings& s) -> double& { return s.measures.sealingCost; }},
    RetrofitNumber{Group::Prices, "night-set-back", "Night set-back", "K",
                   "By how much new controls would turn the heating down at night", 0, 20, 1,
                   [](RetrofitSettings& s) -> double& { return s.measures.nightKelvin; }},
    RetrofitNumber{Group::Prices, "controls-cost", "Controls", "/m²",
                   "The cost of those controls, for each square metre of floor", 0, 1e9, 1,
                   [](RetrofitSettings& s) -> double& { return s.measures.controlsCost; }},
    RetrofitNumber{Group::Prices, "mending-cost", "Mending a finding", "",
                   "The cost of mending a finding that has no job yet", 0, 1e9, 0,
                   [](RetrofitSettings& s) -> double& { return s.measures.mendingCost; }},
};

} // namespace

Envelope defaultEnvelope() {
    // The numbers are the thickness, conductivity, density and specific heat, then the service life and the cost.
    const auto ageing = [](MaterialLayer layer, double serviceLife, double cost) {
        layer.serviceLife = serviceLife;
        layer.cost = cost;
        return layer;
    };
    return {{{"Wall",
              {ageing(MaterialLayer::of("Stucco", 0.0253, 0.6918, 1858, 837), 30, 45),
               ageing(MaterialLayer::of("Concrete", 0.2032, 1.311, 2240, 837), 50, 220),
               ageing(MaterialLayer::of("Insulation", 0.0495, 0.049, 265, 837), 25, 35),
               ageing(MaterialLayer::of("Gypsum", 0.0127, 0.16, 785, 830), 25, 25)}},
             {"Roof",
              {ageing(MaterialLayer::of("Membrane", 0.0095, 0.16, 1120, 1460), 25, 40),
               ageing(MaterialLayer::of("Insulation", 0.125, 0.049, 265, 837), 30, 45),
               MaterialLayer::of("Concrete", 0.15, 1.311, 2240, 837)}},
             {"Floor",
              {MaterialLayer::of("Concrete", 0.1, 1.311, 2240, 837),
               MaterialLayer::of("Covering", 0.01, 0.06, 200, 1300)}}}};
}

std::span<const RetrofitNumber> retrofitNumbers() {
    return allRetrofitNumbers;
}

const FittedSetPoint* RetrofitSettings::fitInForce() const {
    if (!fit || fit->setPoint != (fit->ofHeating ? heatTo : coolTo)) {
        return nullptr;
    }
    return &*fit;
}

} // namespace thermarover
