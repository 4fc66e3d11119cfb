#pragma once

#include "thermarover/project/project.hpp"

/// Readings and energy studies as CSV files for spreadsheets.
namespace thermarover {

/// A row for each reading.
std::string ambientCsv(const Project& project, std::optional<Quantity> quantity = {}, const Period& period = {});

/// A row for each way to renew the envelope.
std::string retrofitCsv(const Envelope& envelope, std::span<const RetrofitOption> options);

/// An EnergyPlus model that was written with some layers renewed.
struct IdfVariant {
    std::filesystem::path file;
    std::string renewed;
    std::optional<double> siteEnergy; ///< As EnergyPlus reports it, which by default is in GJ.
};

std::string idfVariantsCsv(std::span<const IdfVariant> variants);

} // namespace thermarover
