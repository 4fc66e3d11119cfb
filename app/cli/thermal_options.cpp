#include "thermal_options.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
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
    {{"--emissivity", "Of the surface, up to 1", &Radiometry::emissivity},
     {"--reflected", "The apparent temperature of what it mirrors", &Radiometry::reflected},
     {"--distance", "From the camera", &Radiometry::distance},
     {"--air", "The temperature of the air between", &Radiometry::air},
     {"--air-humidity", "Its humidity, per cent", &Radiometry::humidity},
     {"--window-transmission", "Of a window before the lens, up to 1", &Radiometry::windowTransmission},
     {"--window", "That window's temperature", &Radiometry::window}}};

std::string describeFinding(const Project& project, const Scan& scan, const Finding& finding) {
    const ThermalDisplay& display = project.thermalDisplay;
    const Room* room = roomOf(project, scan, finding);
    return fmt::format("{}. {}{}: {:.1f} {}, {:+.1f} {}, {:.3f} m²; {} severity, {}", titleOf(finding),
                       room != nullptr ? room->name + ". " : "", describePlace(project, scan, finding),
                       display.shown(finding.peak), display.unit(), display.shownDifference(finding.contrast()),
                       display.differenceUnit(), finding.area, findingSeverityNames(severityOf(project, scan, finding)),
                       findingStatusNames(finding.status));
}

std::string findingsAsText(const Project& project, const Scan& scan, const std::optional<Comparison>& comparison) {
    std::string text = fmt::format("{}{}: {}\n", scan.name, scan.simulated ? " (simulated)" : "",
                                   counted(scan.findings.size(), "finding"));
    for (const Finding& finding : scan.findings) {
        const FindingChange* change = comparison ? comparison->changeOf(finding.number) : nullptr;
        text += fmt::format("{:>3}  {}{}\n", finding.number, describeFinding(project, scan, finding),
                            change != nullptr ? ", " + trendNames(change->trend) : "");
    }
    for (const FindingChange& change : comparison ? comparison->findings : std::vector<FindingChange>{}) {
        if (!change.now && change.before) {
            text += fmt::format("     {}. {}: {}\n", titleOf(*change.before),
                                describePlace(project, scan, *change.before), trendNames(change.trend));
        }
    }
    return text;
}

} // namespace

void ThermogramArguments::declare(CLI::App& command) {
    command.option_defaults()->group("Thermograms");
    command.add_option("--frame", frame_, "Of a sequence, from 1")->transform(numberFrom(1, 1e9));
    CLI::Option* scale = command.add_option("--scale", scale_, "The kelvin of one count, for a file that does not say")
                             ->transform(numberFrom(1e-9, 1e3));
    command.add_option("--offset", offset_, "The degrees Celsius of a count of zero")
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
    return {scale_ ? std::optional(TemperatureScale{*scale_, offset_}) : std::nullopt, frame_};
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
        CameraImage image = FormatRegistry::installed().readThermogram(file, options(), context.warnings);
        const Radiometry wanted = radiometry(image.radiometry);
        return {std::move(image), wanted};
    } catch (const ScaleInDoubt& doubt) {
        throw InputError({file}, doubt.cause(), "Give the kelvin of one count with --scale, such as 0.01, 0.04 or 1.");
    }
}

void SurveyArguments::declare(CLI::App& command) {
    command.option_defaults()->group("Conditions of the survey");
    for (const ConditionNumber& entry : conditionNumbers()) {
        command
            .add_option(std::string("--") + entry.key, numbers_[entry.key],
                        fmt::format("{}, in {}", entry.title, *entry.unit == '\0' ? "°C" : entry.unit))
            ->transform(numberFrom(entry.least, entry.most));
    }
    for (const ConditionText& entry : conditionTexts()) {
        command.add_option(std::string("--") + entry.key, texts_[entry.key], entry.hint);
    }
    command.option_defaults()->group("Results");
    const auto isModelFile = [](const std::string& file) {
        try {
            requireModelEnding(file);
            return std::string();
        } catch (const InputError& error) {
            return std::string(error.what());
        }
    };
    command.add_option("--mesh", meshes_, "Write the model as PLY, VTP or glTF")
        ->allow_extra_args(false)
        ->check(isModelFile);
    command.add_option("--report", report_, "Write the report as PDF");
    command.add_option("--csv", table_, "Write the findings as a table");
    command.add_option("--palette", palette_, "Of the report and of glTF")
        ->check(CLI::IsMember({"iron", "rainbow", "grey", "viridis"}));
    command.add_option("--show-in", unit_, "The unit of the report and the summary")
        ->check(CLI::IsMember({"celsius", "fahrenheit"}));
    command.option_defaults()->group("Options");
}

void SurveyArguments::apply(Project& project, Scan& scan) const {
    for (const ConditionNumber& entry : conditionNumbers()) {
        scan.conditions.*entry.member = numbers_.at(entry.key) ? numbers_.at(entry.key) : scan.conditions.*entry.member;
    }
    for (const ConditionText& entry : conditionTexts()) {
        scan.conditions.*entry.member = texts_.at(entry.key).value_or(scan.conditions.*entry.member);
    }
    ThermalDisplay& display = project.thermalDisplay;
    display = {paletteNames.find(palette_).value_or(display.palette),
               unit_.empty() ? display.fahrenheit : unit_ == "fahrenheit"};
}

Outcome SurveyArguments::finish(const Project& project, const Scan& scan, Context& context) const {
    for (const ConditionNumber& entry : conditionNumbers()) {
        if (project.thermalDisplay.fahrenheit && *entry.unit == '\0' && numbers_.at(entry.key)) {
            context.warnings.push_back(fmt::format("--{} is taken in °C, though results are shown in °F.", entry.key));
        }
    }
    for (const std::string& mesh : meshes_) {
        const ValueRange range = usualTemperatures(scan);
        writeModel(scan, {range.low, range.high, project.thermalDisplay.palette}, mesh, context.progress);
    }
    if (!report_.empty()) {
        writeReport(project, scan, report_, context.progress);
    }
    if (!table_.empty()) {
        writeFile(table_, findingsCsv(project, {{&scan}}));
    }
    const std::optional<Comparison> comparison = comparisonOf(project, scan);
    return {{{"findings", findingsToJson(project, scan)},
             {"voxel", scan.voxel},
             {"coverage", coverageToJson(project, scan)},
             {"simulated", scan.simulated},
             {"comparison", comparison ? comparisonToJson(*comparison) : Json()}},
            findingsAsText(project, scan, comparison)};
}

bool SurveyArguments::givesConditions() const {
    const auto isGiven = [](const auto& entry) { return entry.second.has_value(); };
    return std::ranges::any_of(texts_, isGiven) || std::ranges::any_of(numbers_, isGiven);
}

Outcome SurveyArguments::finishRegister(const Project& project, Context& context) const {
    if (!meshes_.empty()) {
        throw InputError("the register has no model", "Name a survey with --scan.");
    }
    if (!report_.empty()) {
        exportProject(project, "thermal-pdf", report_, {}, context.progress);
    }
    if (!table_.empty()) {
        writeFile(table_, registerCsv(project));
    }
    const std::vector<RegisterEntry> entries = registerOf(project);
    Outcome outcome{{{"findings", registerToJson(project)}},
                    "The register has " + counted(entries.size(), "finding") + ".\n"};
    for (const RegisterEntry& entry : entries) {
        const FindingReading& last = entry.lastFound();
        outcome.summary +=
            fmt::format("{:>3}  {}, {}; {}{}\n", entry.number, describeFinding(project, *last.scan, last.finding),
                        trendNames(entry.trend), counted(entry.history.size(), "reading"),
                        entry.isSimulated() ? ", simulated" : "");
    }
    return outcome;
}

Scan& chosenScan(Project& project, const std::string& name) {
    const std::vector<const Scan*> surveys = currentSurveys(project);
    if (name.empty() && surveys.size() != 1 && project.scans.size() != 1) {
        throw InputError("the project has " + counted(project.scans.size(), "scan"),
                         project.scans.empty() ? "Add one first." : "Name one with --scan.");
    }
    return scanCalled(project, !name.empty()         ? name
                               : surveys.size() == 1 ? surveys.front()->id
                                                     : project.scans.front().id);
}

} // namespace thermarover::cli
