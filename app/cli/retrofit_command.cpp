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
        CLI::App* command = addSubcommand(app, "retrofit", "Rank the renewals of a building's aged layers",
                                          "office --weather town.epw --age 25 --calibrate --report retrofit.pdf");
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
        command->add_flag("--calibrate", calibrate_, "Fit the set point to the robots' and loggers' readings");
        command->add_option("--rank", ranking_, "The measure by which the options are ranked")
            ->capture_default_str()
            ->check(CLI::IsMember(rankingNames.all()));
        command->add_option("--report", report_, "Write the chart and the tables as a PDF");
        command->add_option("--csv", csv_, "Write the options as CSV or XLSX");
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
        constexpr std::size_t mostListed = 11;
        const RetrofitSettings& settings = result.settings;
        std::string text = fmt::format(
            "{}, {:.0f} m³; {}.\nThe wall's U-value is {:.2f} W/(m² K) as built, and {:.2f} after {:g} years.\n",
            result.zoneName, result.zone.volume, result.weather, settings.envelope[0].uValue(), result.options[0].wallU,
            settings.ageing.years);
        for (const SurveyedWall& wall : result.surveyed) {
            text +=
                fmt::format("The {}survey {} gives a U-value of {:.2f} ± {:.2f}.\n", wall.simulated ? "simulated " : "",
                            inQuotes(wall.survey), wall.uValue, wall.uncertainty);
        }
        text +=
            fmt::format("{:>10}{:>10}{:>10}{:>9}{:>9}  Renewed\n", "Heat kWh", "Cool kWh", "Cost", "Saving", "Payback");
        for (const RetrofitOption& option :
             std::span(result.options).first(std::min(mostListed, result.options.size()))) {
            std::string payback;
            if (std::isfinite(option.payback)) {
                payback = fmt::format("{:.1f} y", option.payback);
            }
            text += fmt::format("{:>10.0f}{:>10.0f}{:>10.0f}{:>9.0f}{:>9}  {}\n", option.heating, option.cooling,
                                option.cost, option.saving, payback, describeRenewal(settings.envelope, option.layers));
        }
        if (result.options.size() > mostListed) {
            text += fmt::format("Use --json, --csv or --report to see all {} options.\n", result.options.size());
        }
        return text;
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
    std::string csv_;
    std::string variants_;
    bool runVariants_ = false;
};

} // namespace

std::unique_ptr<Command> makeRetrofitCommand() {
    return std::make_unique<RetrofitCommand>();
}

} // namespace thermarover::cli
