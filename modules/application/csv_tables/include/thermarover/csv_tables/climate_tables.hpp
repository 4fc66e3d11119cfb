#pragma once

#include "thermarover/csv_tables/spreadsheet.hpp"
#include "thermarover/energy/budget.hpp"
#include "thermarover/project/project.hpp"

/// Readings and energy studies as tables for spreadsheets.
namespace thermarover {

/// A row for each reading.
Spreadsheet ambientTable(const Project& project, std::optional<Quantity> quantity = {}, const Period& period = {});

/// A row for each way to renew the envelope.
Spreadsheet retrofitTable(const Envelope& envelope, std::span<const RetrofitOption> options);

/// A row for each measure that was tried, the recommended ones first.
Spreadsheet measuresTable(const Budget& budget, bool simulated);

/// An EnergyPlus model that was written with some layers renewed.
struct IdfVariant {
    std::filesystem::path file;
    std::string renewed;
    std::optional<double> siteEnergy; ///< As EnergyPlus reports it, which by default is in GJ.
};

Spreadsheet idfVariantsTable(std::span<const IdfVariant> variants);

} // namespace thermarover
