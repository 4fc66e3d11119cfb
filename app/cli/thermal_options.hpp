#pragma once

#include "command.hpp"

#include "thermarover/extension/formats.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover::cli {

/// How a thermogram is read, and what replaces the settings in its file.
class ThermogramArguments {
public:
    void declare(CLI::App& command);
    ThermogramOptions options() const;
    Radiometry radiometry(const Radiometry& stored) const;
    bool areGiven() const {
        return std::ranges::any_of(settings_, [](const auto& value) { return value.has_value(); });
    }
    /// Returns the image and its radiometric settings, with the options applied to them.
    std::pair<CameraImage, Radiometry> read(const std::string& file, Context& context) const;

private:
    int frame_ = 1;
    std::optional<double> scale_;
    double offset_ = -zeroCelsius;
    std::array<std::optional<double>, 7> settings_;
};

class ConditionArguments {
public:
    /// The numbers, and the side of the wall.
    void declareAir(CLI::App& command);
    void declareTexts(CLI::App& command);
    void apply(SurveyConditions& conditions) const;
    bool areGiven() const;
    /// The options that are taken in °C, though the project shows °F.
    Warnings warningsOfUnits(const Project& project) const;

private:
    std::map<std::string, std::optional<std::string>> texts_;
    std::map<std::string, std::optional<double>> numbers_;
    std::optional<bool> exterior_;
};

/// What a report says beyond its surveys. It is stored in the project.
class ParticularArguments {
public:
    void declare(CLI::App& command);
    void apply(Project& project, Context& context) const;
    void writeTemplate(const Project& project) const;

private:
    std::map<std::string, std::optional<std::string>> texts_;
    std::optional<double> north_;
    std::string rule_;
    std::string logo_;
    std::string template_;
    std::string savedTemplate_;
};

/// The options for the conditions of a survey and for the files that are written from it.
class SurveyArguments {
public:
    void declare(CLI::App& command);
    /// Stores the conditions in the scan, and the palette, the temperature unit and the particulars in the project.
    void apply(Project& project, Scan& scan, Context& context) const;
    /// Stores only what is the project's.
    void applyDisplay(Project& project, Context& context) const;
    /// Writes the files that were asked for, and lists the findings.
    Outcome finish(const Project& project, const Scan& scan, Context& context) const;

    /// The same for the register, whose report is that of the current surveys.
    Outcome finishRegister(const Project& project, Context& context) const;
    bool givesConditions() const;

private:
    ConditionArguments conditions_;
    ParticularArguments particulars_;
    std::vector<std::string> roomAir_;
    std::string palette_;
    std::string unit_;
    std::vector<std::string> meshes_;
    std::string report_;
    std::string table_;
};

/// The scan of that name, or else the project's one current survey or its only scan.
Scan& chosenScan(Project& project, const std::string& name);

} // namespace thermarover::cli
