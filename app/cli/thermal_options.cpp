#include "thermal_options.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/scan_jobs/scans.hpp"

namespace thermarover::cli {
namespace {

struct Setting {
    const char* option;
    const char* help;
    double Radiometry::*member;
};

constexpr std::array<Setting, 7> settings{
    {{"--emissivity", "The surface's emissivity, up to 1", &Radiometry::emissivity},
     {"--reflected", "The reflected apparent temperature, in °C", &Radiometry::reflected},
     {"--distance", "The distance from the camera, in metres", &Radiometry::distance},
     {"--air", "The air temperature, in °C", &Radiometry::air},
     {"--air-humidity", "The air's relative humidity, in per cent", &Radiometry::humidity},
     {"--window-transmission", "The transmission of a window in front of the lens, up to 1",
      &Radiometry::windowTransmission},
     {"--window", "The temperature of that window, in °C", &Radiometry::window}}};

/// For CLI11: returns why a thermal model cannot be written under this name, or nothing if it can.
std::string checkModelEnding(const std::string& file) {
    try {
        requireModelEnding(file);
        return {};
    } catch (const InputError& error) {
        return error.what();
    }
}

std::string describeFinding(const Project& project, const Scan& scan, const Finding& finding) {
    const ThermalDisplay& display = project.thermalDisplay;
    std::string location = describePlace(project, scan, finding);
    if (const Room* room = roomOf(project, scan, finding)) {
        location = room->name + ". " + location;
    }
    if (const CategoryProposal likely = categoryOf(project, scan, finding);
        !finding.category && likely.category != Category::Other) {
        location += ", likely " + lowerCase(titleOf(likely.category));
    }
    return fmt::format("{}. {}: {:.1f} {}, {:+.1f} {}, {:.3f} m²; {} severity, {}", titleOf(finding), location,
                       display.shown(finding.peak), display.unit(), display.shownDifference(finding.contrast()),
                       display.differenceUnit(), finding.area, findingSeverityNames(severityOf(project, scan, finding)),
                       findingStatusNames(finding.status));
}

std::string trendWordsOf(Trend trend, bool tooMild) {
    return tooMild ? "too mild to tell" : trendNames(trend);
}

std::string findingsAsText(const Project& project, const Scan& scan, const std::optional<Comparison>& comparison) {
    std::string text = scan.name;
    if (scan.simulated) {
        text += " (simulated)";
    }
    text += fmt::format(": {}\n", counted(scan.findings.size(), "finding"));
    for (const Finding& finding : scan.findings) {
        text += fmt::format("{:>3}  {}", finding.number, describeFinding(project, scan, finding));
        if (comparison) {
            if (const FindingChange* change = comparison->changeOf(finding.number)) {
                text += ", " + trendWordsOf(change->trend, change->tooMild);
            }
        }
        text += '\n';
    }
    if (!comparison) {
        return text;
    }
    // Findings that only the earlier survey has.
    for (const FindingChange& change : comparison->findings) {
        if (!change.now && change.before) {
            text +=
                fmt::format("     {}. {}: {}\n", titleOf(*change.before), describePlace(project, scan, *change.before),
                            trendWordsOf(change.trend, change.tooMild));
        }
    }
    return text;
}

} // namespace

void ThermogramArguments::declare(CLI::App& command) {
    command.option_defaults()->group("Thermograms");
    command.add_option("--frame", frame_, "The frame of a sequence, counted from 1")->transform(numberFrom(1, 1e9));
    CLI::Option* scale =
        command.add_option("--scale", scale_, "The scale in kelvin per count, for a file without its own calibration")
            ->transform(numberFrom(1e-9, 1e3));
    command.add_option("--offset", offset_, "The temperature at a count of zero, in °C")
        ->capture_default_str()
        ->transform(numberFrom(-1e6, 1e6))
        ->needs(scale);
    for (std::size_t index = 0; index < settings.size(); ++index) {
        command.add_option(settings[index].option, settings_[index], settings[index].help)
            ->transform(numberFrom(-1e6, 1e6));
    }
    command.option_defaults()->group("Options");
}

ThermogramOptions ThermogramArguments::options() const {
    ThermogramOptions chosen{.frame = frame_};
    if (scale_) {
        chosen.scale = TemperatureScale{*scale_, offset_};
    }
    return chosen;
}

Radiometry ThermogramArguments::radiometry(const Radiometry& stored) const {
    Radiometry wanted;
    for (std::size_t index = 0; index < settings.size(); ++index) {
        wanted.*settings[index].member = settings_[index].value_or(stored.*settings[index].member);
    }
    requireUsable(wanted);
    return wanted;
}

std::pair<CameraImage, Radiometry> ThermogramArguments::read(const std::string& file, Context& context) const {
    try {
        CameraImage image = FormatRegistry::installed().readThermogram(file, options(), context.account);
        const Radiometry wanted = radiometry(image.radiometry);
        return {std::move(image), wanted};
    } catch (const ScaleInDoubt& doubt) {
        throw InputError(
            {file}, doubt.cause(),
            "Give the kelvin per count with --scale, such as 0.01, 0.04 or 1, or the unit with --temperature-unit.");
    }
}

void SurveyArguments::declare(CLI::App& command) {
    conditions_.declareAir(command);
    conditions_.declareTexts(command);
    command.add_option("--room-air", roomAir_, "The air of one room, as ROOM=°C:HUMIDITY")->allow_extra_args(false);
    particulars_.declare(command);
    command.option_defaults()->group("Results");
    command.add_option("--mesh", meshes_, "Write the thermal model to this file. " + adviceOnEndings(modelFormats()))
        ->allow_extra_args(false)
        ->check(checkModelEnding);
    command.add_option("--report", report_, "Write the report as PDF, or as ODT to edit it");
    command.add_option("--csv", table_, "Write the findings as CSV or XLSX");
    command.add_option("--palette", palette_, "The palette of the report, and of model files that store colours")
        ->check(CLI::IsMember({"iron", "rainbow", "grey", "viridis"}));
    command.add_option("--show-in", unit_, "The temperature unit of the report and the summary")
        ->check(CLI::IsMember({"celsius", "fahrenheit"}));
    command.option_defaults()->group("Options");
}

void SurveyArguments::apply(Project& project, Scan& scan, Context& context) const {
    conditions_.apply(scan.conditions);
    for (const std::string& argument : roomAir_) {
        const auto [room, air] = pairArgument(argument, '=', "ROOM=°C:HUMIDITY");
        const auto [celsius, humidity] = pairArgument(air, ':', "ROOM=°C:HUMIDITY");
        scan.statedAir[roomCalled(project.network, room).id] = {
            {Quantity::Temperature, numberArgument(celsius, -40, 60)},
            {Quantity::Humidity, numberArgument(humidity, 1, 100)}};
    }
    applyDisplay(project, context);
}

void SurveyArguments::applyDisplay(Project& project, Context& context) const {
    particulars_.apply(project, context);
    ThermalDisplay& display = project.thermalDisplay;
    setIfGiven(display.palette, paletteNames.find(palette_));
    if (!unit_.empty()) {
        display.fahrenheit = unit_ == "fahrenheit";
    }
}

Outcome SurveyArguments::finish(const Project& project, const Scan& scan, Context& context) const {
    context.warn(conditions_.warningsOfUnits(project));
    particulars_.writeTemplate(project);
    for (const std::string& mesh : meshes_) {
        const ValueRange range = usualTemperatures(scan);
        writeModel(project, scan, {range.low, range.high, project.thermalDisplay.palette}, mesh, context.progress);
    }
    if (!report_.empty()) {
        context.warn(writeReport(project, scan, report_, context.progress));
    }
    if (!table_.empty()) {
        findingsTable(project, {{&scan}}).save(table_);
    }
    const std::optional<Comparison> comparison = comparisonOf(project, scan);
    Json comparisonJson;
    if (comparison) {
        comparisonJson = comparisonToJson(*comparison);
    }
    return {{{"findings", findingsToJson(project, scan)},
             {"voxel", scan.voxel},
             {"coverage", coverageToJson(project, scan)},
             {"simulated", scan.simulated},
             {"comparison", comparisonJson}},
            findingsAsText(project, scan, comparison)};
}

bool SurveyArguments::givesConditions() const {
    return conditions_.areGiven() || !roomAir_.empty();
}

Outcome SurveyArguments::finishRegister(const Project& project, Context& context) const {
    if (!meshes_.empty()) {
        throw InputError("the register has no model", "Name a survey with --scan.");
    }
    if (!report_.empty()) {
        context.warn(exportProject(project, "thermal-pdf", report_, {}, context.progress).warnings);
    }
    particulars_.writeTemplate(project);
    if (!table_.empty()) {
        registerTable(project).save(table_);
    }
    const std::vector<RegisterEntry> entries = registerOf(project);
    Outcome outcome{{{"findings", registerToJson(project)}},
                    "The register has " + counted(entries.size(), "finding") + ".\n"};
    for (const RegisterEntry& entry : entries) {
        const FindingReading& last = entry.lastFound();
        outcome.summary +=
            fmt::format("{:>3}  {}, {}; {}", entry.number, describeFinding(project, *last.scan, last.finding),
                        trendWordsOf(entry.trend, entry.tooMild), counted(entry.history.size(), "reading"));
        if (entry.isSimulated()) {
            outcome.summary += ", simulated";
        }
        outcome.summary += '\n';
    }
    return outcome;
}

Scan& chosenScan(Project& project, const std::string& name) {
    if (!name.empty()) {
        return scanCalled(project, name);
    }
    if (const std::vector<const Scan*> surveys = currentSurveys(project); surveys.size() == 1) {
        return scanCalled(project, surveys.front()->id);
    }
    if (project.scans.empty()) {
        throw InputError("the project has no scans", "Add one first.");
    }
    if (project.scans.size() > 1) {
        throw InputError("the project has " + counted(project.scans.size(), "scan"), "Name one with --scan.");
    }
    return project.scans.front();
}

} // namespace thermarover::cli
