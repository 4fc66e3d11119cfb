#include "thermarover/csv_tables/climate_tables.hpp"

#include "cells.hpp"

#include "thermarover/ambient/timestamps.hpp"

namespace thermarover {

Spreadsheet ambientTable(const Project& project, std::optional<Quantity> quantity, const Period& period) {
    Spreadsheet table({"Time", "Floor", "Room", "Sensor", "Kind", "Quantity", "Value", "Unit", "Simulated"});
    for (const Series& series : project.ambient) {
        if (quantity && series.quantity != *quantity) {
            continue;
        }
        const Room* room = project.network.findRoom(series.room);
        std::string floorName;
        if (room != nullptr) {
            floorName = cells::nameOf(project.findFloor(room->floor));
        }
        for (const Sample& sample : within(*series.samples, period)) {
            table.addRow({isoTime(sample.time), floorName, cells::nameOf(room), series.sensor,
                          sensorKindNames(series.kind), quantityNames(series.quantity), cells::rounded(sample.value),
                          factsOf(series.quantity).unit, cells::yesOrNo(series.simulated)});
        }
    }
    return table;
}

Spreadsheet retrofitTable(const Envelope& envelope, std::span<const RetrofitOption> options) {
    Spreadsheet table(
        {"renewed", "wall U (W/m²K)", "heating (kWh)", "cooling (kWh)", "cost", "saving a year", "payback (years)"});
    for (const RetrofitOption& option : options) {
        Spreadsheet::Cell payback = "";
        if (std::isfinite(option.payback)) {
            payback = std::round(10 * option.payback) / 10;
        }
        table.addRow({describeRenewal(envelope, option.layers), roundedToMillimetre(option.wallU),
                      std::round(option.heating), std::round(option.cooling), std::round(option.cost),
                      std::round(option.saving), payback});
    }
    return table;
}

Spreadsheet measuresTable(const Budget& budget, bool simulated) {
    Spreadsheet table({"Recommended", "Measure", "Where", "Kind", "Cost", "kWh a year", "Saving a year", "Life (years)",
                       "Net present value", "From simulated data"});
    for (const Measure& measure : budget.measures) {
        table.addRow({cells::yesOrNo(measure.chosen), measure.title, measure.place, measureKindNames(measure.kind),
                      std::round(measure.cost), std::round(measure.kilowattHours), std::round(measure.saving),
                      measure.life, std::round(measure.presentValue), cells::yesOrNo(simulated)});
    }
    return table;
}

Spreadsheet idfVariantsTable(std::span<const IdfVariant> variants) {
    Spreadsheet table({"file", "renewed", "total site energy"});
    for (const IdfVariant& variant : variants) {
        table.addRow({variant.file.filename().string(), variant.renewed, cells::number(variant.siteEnergy)});
    }
    return table;
}

} // namespace thermarover
