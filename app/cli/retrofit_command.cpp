#include "command.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

/// "PART,NAME,METRES,CONDUCTIVITY,DENSITY,SPECIFIC HEAT,LIFE,COST"
std::pair<Part, MaterialLayer> layerArgument(const std::string& text) {
    // Semicolons between the parts leave commas free for decimals.
    const char separator = text.find(';') == std::string::npos ? ',' : ';';
    const auto parts = splitAt(text, separator);
    if (parts.size() != 8) {
        throw InputError("--layer " + inQuotes(text) + " does not have eight parts",
                         "Write it like wall,Wool,0.1,0.04,30,840,40,25.");
    }
    const auto number = [&](int part, double least, double most) {
        return numberArgument(std::string(parts[part]), least, most);
    };
    MaterialLayer layer = MaterialLayer::of(std::string(parts[1]), number(2, 1e-4, 3), number(3, 1e-3, 500),
                                            number(4, 0, 25'000), number(5, 0, 10'000));
    layer.serviceLife = number(6, 0, 1000);
    layer.cost = number(7, 0, 1e9);
    return {choiceArgument(std::string(parts[0]), partNames), layer};
}

class RetrofitCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "retrofit", "Recommend the measures that save most within a budget",
                          "office --weather town.epw --age 25 --calibrate --budget 80000 --report retrofit.pdf");
        command->add_option("PROJECT", project_, "The project, which keeps the settings given here")->required();
        command->add_option("--weather", weather_, "The weather, as an EPW file");
        command->add_option("--room", room_, "The room to study, or \"all\" for the whole building");
        CLI::Option* idf = command->add_option("--idf", idf_, "Take the constructions of an EnergyPlus model");
        command
            ->add_option(
                "--layer", layers_,
                "A layer of the wall, roof or floor, as PART,NAME,METRES,CONDUCTIVITY,DENSITY,SPECIFIC_HEAT,LIFE,COST. "
                "Give the layers from the outside in")
            ->allow_extra_args(false);
        command
            ->add_option("--life", lives_,
                         "The service life of the layers of a name, as NAME=YEARS. Use 0 for layers that do not age")
            ->allow_extra_args(false);
        command
            ->add_option("--cost", costs_,
                         "The cost of renewing a square metre of the layers of a name, as NAME=AMOUNT")
            ->allow_extra_args(false);
        command->add_option("--panes", panes_, "The number of panes in the windows")->transform(numberFrom(1, 3));
        command->add_flag("--low-e,!--no-low-e", lowEmissivity_, "Whether the windows have a low-emissivity coating");
        for (const RetrofitNumber& number : retrofitNumbers()) {
            command
                ->add_option(fmt::format("--{}", number.key), numbers_[&number],
                             fmt::format("{} {}: {}", number.title, number.unit, lowerCase(number.hint)))
                ->transform(numberFrom(number.least, number.most));
        }
        declareMeasurements(*command);
        command->add_flag("--calibrate", calibrate_, "Fit the set point to the robots' and loggers' readings");
        command->add_option("--rank", ranking_, "How the combinations of renewals are ranked in --csv and --json")
            ->capture_default_str()
            ->check(CLI::IsMember(rankingNames.all()));
        command->add_option("--report", report_, "Write the recommendation as a PDF");
        command->add_option("--measures", measures_, "Write all measures that were tried as CSV or XLSX");
        command->add_option("--csv", csv_, "Write all combinations of renewals as CSV or XLSX");
        CLI::Option* variants =
            command
                ->add_option("--variants", variants_,
                             "Write variants of the IDF model into this folder: one aged, and one for each renewal")
                ->needs(idf);
        command->add_flag("--energyplus", runVariants_, "Also run those variants in EnergyPlus")->needs(variants);
        return command;
    }

    Outcome run(Context& context) override {
        context.lockForSaving(project_);
        Project project = context.open(project_);
        applyOptions(project, context.account);
        applyMeasurements(project);
        Outcome outcome{Json::object()};
        if (calibrate_) {
            const SetPointFit fit = calibrateSetPoint(project, context.warnings, context.progress.part(0, 0.2));
            const char* mode = fit.ofHeating ? "heating" : "cooling";
            outcome.json["calibration"] = {{"of", mode},
                                           {"set_point", fit.setPoint},
                                           {"misfit_k", fit.misfit},
                                           {"lowest_c", fit.lowest},
                                           {"measured", fit.measured},
                                           {"simulated", fit.simulated}};
            outcome.summary =
                fmt::format("The {} set point that fits the readings best is {:.1f} °C, with a misfit of {:.2f} K.\n",
                            mode, fit.setPoint, fit.misfit);
        }
        const RetrofitResult result =
            studyRetrofit(project, *rankingNames.find(ranking_), context.warnings, context.progress.part(0.2, 0.9));
        context.save(project, project_);
        outcome.json.update(toJson(result));
        outcome.summary += textOf(result);
        if (!report_.empty()) {
            writeRetrofitSheets(project, result, report_);
        }
        if (!measures_.empty()) {
            measuresTable(result.budget, result.simulated).save(measures_);
        }
        if (!csv_.empty()) {
            retrofitTable(result.settings.envelope, result.options).save(csv_);
        }
        if (!variants_.empty()) {
            for (const IdfVariant& variant : writeIdfVariants(project, idf_, variants_, runVariants_, context.warnings,
                                                              context.progress.part(0.9, 1))) {
                outcome.json["variants"].push_back({{"file", variant.file.string()},
                                                    {"renewed", variant.renewed},
                                                    {"site_energy", jsonOrNull(variant.siteEnergy)}});
            }
            outcome.summary += fmt::format("The models are in {}, listed in variants.csv.\n", variants_);
        }
        return outcome;
    }

private:
    void declareMeasurements(CLI::App& command) {
        command.add_option("--zones", zoning_, "Which rooms are simulated together (initially floors)")
            ->check(CLI::IsMember(zoningNames.all()));
        command.add_flag("--drawn-windows,!--no-drawn-windows", drawnWindows_,
                         "Whether the windows of the plans count in place of --windows");
        command.add_option("--walls", wallSource_, "Which U-value all surveyed walls get")
            ->check(CLI::IsMember(uValueSourceNames.all()));
        command.add_option("--wall", wallSources_, "The same for one wall, as NAME=measured or NAME=computed")
            ->allow_extra_args(false);
    }

    void applyMeasurements(Project& project) const {
        if (!zoning_.empty()) {
            project.retrofit.settings.zoning = choiceArgument(zoning_, zoningNames);
        }
        setIfGiven(project.retrofit.settings.drawnWindows, drawnWindows_);
        if (!wallSource_.empty()) {
            chooseUValue(project, {}, choiceArgument(wallSource_, uValueSourceNames));
        }
        for (const std::string& argument : wallSources_) {
            const auto [wall, source] = pairArgument(argument, '=', "NAME=measured");
            chooseUValue(project, wall, choiceArgument(source, uValueSourceNames));
        }
    }

    void applyOptions(Project& project, Account& account) const {
        RetrofitSettings& settings = project.retrofit.settings;
        if (!weather_.empty()) {
            setWeather(project, weather_, account);
        }
        if (!idf_.empty()) {
            takeIdfConstructions(project, idf_, account);
        }
        if (room_ == "all") {
            settings.room.clear();
        } else if (!room_.empty()) {
            settings.room = roomCalled(project.network, room_).id;
        }
        setIfGiven(settings.glazing.panes, panes_);
        setIfGiven(settings.glazing.lowEmissivity, lowEmissivity_);
        for (const auto& [number, value] : numbers_) {
            setIfGiven(number->in(settings), value);
        }
        std::map<Part, std::vector<MaterialLayer>> given;
        for (const std::string& text : layers_) {
            const auto [part, layer] = layerArgument(text);
            given[part].push_back(layer);
        }
        for (const auto& [part, layers] : given) {
            settings.envelope[static_cast<int>(part)] = {capitalised(partNames(part)), layers};
        }
        setByName(settings.envelope, lives_, &MaterialLayer::serviceLife);
        setByName(settings.envelope, costs_, &MaterialLayer::cost);
        for (const Construction& construction : settings.envelope) {
            requireUsable(construction);
        }
    }

    /// For each argument "NAME=NUMBER", sets `member` of all layers of that name.
    static void setByName(Envelope& envelope, const std::vector<std::string>& arguments,
                          double MaterialLayer::*member) {
        for (const std::string& argument : arguments) {
            const auto [name, value] = pairArgument(argument, '=', "NAME=NUMBER");
            std::vector<std::string> others;
            bool found = false;
            for (Construction& construction : envelope) {
                for (MaterialLayer& layer : construction.layers) {
                    if (foldedCase(layer.name) == foldedCase(name)) {
                        layer.*member = numberArgument(value, 0, 1e9);
                        found = true;
                    } else {
                        others.push_back(layer.name);
                    }
                }
            }
            if (!found) {
                throw InputError("there is no layer " + inQuotes(name),
                                 "Name one of " + listed(others, others.size()) + ".");
            }
        }
    }

    static std::string textOf(const RetrofitResult& result) {
        std::string text =
            fmt::format("{}; {}.\n{}\n", result.zoneName, result.weather, fmt::join(result.verdict, "\n"));
        if (const std::vector<Measure> chosen = result.budget.shortList(); !chosen.empty()) {
            text += fmt::format("\n{:>10}{:>10}{:>9}{:>10}  Measure\n", "Cost", "kWh", "Saving", "Net value");
            for (const Measure& measure : chosen) {
                text +=
                    fmt::format("{:>10.0f}{:>10.0f}{:>9.0f}{:>10.0f}  {} ({})\n", measure.cost, measure.kilowattHours,
                                measure.saving, measure.presentValue, measure.title, measure.place);
            }
        }
        text += '\n';
        for (const FindingLoss& each : result.losses) {
            text += fmt::format("Finding {}, {}: {}\n", each.number, each.place, each.loss.describe());
        }
        for (const WallValue& wall : result.walls.walls) {
            text +=
                fmt::format("{}: U-value {:.2f} ± {:.2f} measured, {:.2f} computed. The {} one is used.\n", wall.name,
                            wall.measured, wall.uncertainty, wall.computed, uValueSourceNames(wall.source));
        }
        return text + fmt::format("{}\n", fmt::join(result.basis, "\n"));
    }

    std::string project_;
    std::string weather_;
    std::string room_;
    std::string idf_;
    std::vector<std::string> layers_;
    std::vector<std::string> lives_;
    std::vector<std::string> costs_;
    std::optional<int> panes_;
    std::optional<bool> lowEmissivity_;
    std::map<const RetrofitNumber*, std::optional<double>> numbers_;
    bool calibrate_ = false;
    std::string ranking_ = "payback";
    std::string report_;
    std::string measures_;
    std::string zoning_;
    std::optional<bool> drawnWindows_;
    std::string wallSource_;
    std::vector<std::string> wallSources_;
    std::string csv_;
    std::string variants_;
    bool runVariants_ = false;
};

} // namespace

std::unique_ptr<Command> makeRetrofitCommand() {
    return std::make_unique<RetrofitCommand>();
}

} // namespace thermarover::cli
