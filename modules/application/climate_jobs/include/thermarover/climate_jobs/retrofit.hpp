#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/csv_tables/climate_tables.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/report/retrofit_sheets.hpp"

/// From a project's rooms, surveys and readings to the layers worth renewing (docs/retrofit.md).
namespace thermarover {

void setWeather(Project& project, const std::filesystem::path& file, Account& account);
/// The project's weather, or a made-up year with a warning if it has none.
Weather weatherOf(const Project& project, Warnings& warnings);

/// The building, or the chosen room, as one zone with its envelope as built. Throws InputError without rooms.
Zone zoneOf(const Project& project);
/// The U-value of the zone's outer walls in each survey that shows some, with 5 K or more from inside to outside.
std::vector<SurveyedWall> surveyedWalls(const Project& project);

RetrofitResult studyRetrofit(const Project& project, Ranking ranking, Warnings& warnings,
                             const Progress& progress = {});
Json toJson(const RetrofitResult& result);

/// Fits the set point to the temperatures that robots and loggers read in the zone, and stores it in the project.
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
