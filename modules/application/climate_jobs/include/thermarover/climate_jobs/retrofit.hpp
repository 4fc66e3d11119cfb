#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/csv_tables/climate_tables.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/report/retrofit_sheets.hpp"

/// From a project's rooms, surveys and readings to the measures worth buying (docs/retrofit.md).
namespace thermarover {

void setWeather(Project& project, const std::filesystem::path& file, Account& account);

RetrofitResult studyRetrofit(const Project& project, Ranking ranking, Warnings& warnings,
                             const Progress& progress = {});
Json toJson(const RetrofitResult& result);

/// Chooses for one wall, by its name or key, or with an empty one for all. Throws InputError for an unknown wall.
void chooseUValue(Project& project, const std::string& wall, UValueSource source);

/// Fits the set point to the temperatures that robots and loggers read, zone by zone, and stores it in the project.
/// Throws InputError if there are no such readings.
SetPointFit calibrateSetPoint(Project& project, Warnings& warnings, const Progress& progress = {});

/// Takes the constructions that most of the outer area of an EnergyPlus model has. A layer keeps the life and the cost
/// of one that had its name; others get a life of 30 years in walls and roofs, and no cost.
void takeIdfConstructions(Project& project, const std::filesystem::path& file, Account& account);

bool hasEnergyPlus();
/// Writes the model aged, and with each renewal, and a table of them. With `run`, EnergyPlus simulates each.
std::vector<IdfVariant> writeIdfVariants(const Project& project, const std::filesystem::path& file,
                                         const std::filesystem::path& folder, bool run, Warnings& warnings,
                                         const Progress& progress = {});

} // namespace thermarover
