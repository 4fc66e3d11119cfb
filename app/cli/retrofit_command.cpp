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
    const auto parts = splitAt(text, text.find(';') != std::string::npos ? ';' : ',');
    if (parts.size() != 8) {
        throw InputError("--layer " + inQuotes(text) + " has not eight parts",
                         "Write, for one, wall,Wool,0.1,0.04,30,840,40,25.");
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
        command->add_option("PROJECT", project_, "Its settings are changed and kept")->required();
        command->add_option("--weather", weather_, "An EPW file");
        command->add_option("--room", room_, "One room, or \"all\" for the whole building");
        CLI::Option* idf = command->add_option("--idf", idf_, "Take the constructions of an EnergyPlus model");
        command
            ->add_option("--layer", layers_,
                         "PART,NAME,METRES,CONDUCTIVITY,DENSITY,SPECIFIC_HEAT,LIFE,COST: the layers of the wall, roof "
                         "or floor, from the outside in")
            ->allow_extra_args(false);
        command
            ->add_option("--life", lives_,
                         "NAME=YEARS: the service life of the layers of that name; 0 if they do not age")
            ->allow_extra_args(false);
        command->add_option("--cost", costs_, "NAME=AMOUNT: the cost of renewing a square metre of them")
            ->allow_extra_args(false);
        command->add_option("--panes", panes_, "Of the windows")->transform(numberFrom(1, 3));
        command->add_flag("--low-e,!--no-low-e", lowEmissivity_, "Whether they are coated");
        for (const RetrofitNumber& number : retrofitNumbers()) {
            command
                ->add_option(fmt::format("--{}", number.key), numbers_[&number],
                             fmt::format("{} {}: {}", number.title, number.unit, lowerCase(number.hint)))
                ->transform(numberFrom(number.least, number.most));
        }
        command->add_flag("--calibrate", calibrate_, "Fit the set point to the robots' and loggers' readings");
        command->add_option("--rank", ranking_, "The order of the options")
            ->capture_default_str()
            ->check(CLI::IsMember(rankingNames.all()));
        command->add_option("--report", report_, "Write the chart and the tables as a PDF");
        command->add_option("--csv", csv_, "Write the options as a table");
        CLI::Option* variants =
            command->add_option("--variants", variants_, "Write the IDF aged and with each renewal into this folder")
                ->needs(idf);
        command->add_flag("--energyplus", runVariants_, "And run those")->needs(variants);
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(project_);
        Project project = loadProject(project_);
        applyOptions(project, context.warnings);
        Outcome outcome{Json::object()};
        if (calibrate_) {
            const SetPointFit fit = calibrateSetPoint(project, context.warnings, context.progress.part(0, 0.2));
            outcome.json["calibration"] = {{"of", fit.ofHeating ? "heating" : "cooling"},
                                           {"set_point", fit.setPoint},
                                           {"misfit_k", fit.misfit},
                                           {"lowest_c", fit.lowest},
                                           {"measured", fit.measured},
                                           {"simulated", fit.simulated}};
            outcome.summary = fmt::format("The readings fit {} to {:.1f} °C best, within {:.2f} K.\n",
                                          fit.ofHeating ? "heating" : "cooling", fit.setPoint, fit.misfit);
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
            writeFile(csv_, retrofitCsv(result));
        }
        if (!variants_.empty()) {
            for (const IdfVariant& variant : writeIdfVariants(project, idf_, variants_, runVariants_, context.warnings,
                                                              context.progress.part(0.9, 1))) {
                outcome.json["variants"].push_back(
                    {{"file", variant.file.string()},
                     {"renewed", variant.renewed},
                     {"site_energy", variant.siteEnergy ? Json(*variant.siteEnergy) : Json()}});
            }
            outcome.summary += fmt::format("The models are in {}, listed in variants.csv.\n", variants_);
        }
        return outcome;
    }

private:
    void applyOptions(Project& project, Warnings& warnings) const {
        RetrofitSettings& settings = project.retrofit.settings;
        if (!weather_.empty()) {
            setWeather(project, weather_, warnings);
        }
        if (!idf_.empty()) {
            takeIdfConstructions(project, idf_, warnings);
        }
        settings.room = room_.empty() ? settings.room : room_ == "all" ? "" : roomCalled(project.network, room_).id;
        settings.glazing = {panes_.value_or(settings.glazing.panes),
                            lowEmissivity_.value_or(settings.glazing.lowEmissivity)};
        for (const auto& [number, value] : numbers_) {
            number->in(settings) = value.value_or(number->in(settings));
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
        std::ranges::for_each(settings.envelope, [](const Construction& each) { requireUsable(each); });
    }

    static void setByName(Envelope& envelope, const std::vector<std::string>& arguments,
                          double MaterialLayer::*member) {
        for (const std::string& argument : arguments) {
            const auto [name, value] = pairArgument(argument, '=', "NAME=NUMBER");
            std::vector<std::string> others;
            std::size_t all = 0;
            for (Construction& construction : envelope) {
                for (MaterialLayer& layer : construction.layers) {
                    ++all;
                    foldedCase(layer.name) == foldedCase(name) ? void(layer.*member = numberArgument(value, 0, 1e9))
                                                               : others.push_back(layer.name);
                }
            }
            if (others.size() == all) {
                throw InputError("there is no layer " + inQuotes(name), "Name one of " + listed(others, all) + ".");
            }
        }
    }

    static std::string textOf(const RetrofitResult& result) {
        constexpr std::size_t mostListed = 11;
        const RetrofitSettings& settings = result.settings;
        std::string text =
            fmt::format("{}, {:.0f} m³; {}.\nThe wall's U is {:.2f} W/(m² K) as built, and {:.2f} after {:g} years.\n",
                        result.zoneName, result.zone.volume, result.weather, settings.envelope[0].uValue(),
                        result.options[0].wallU, settings.ageing.years);
        for (const SurveyedWall& wall : result.surveyed) {
            text += fmt::format("The {}survey {} gives {:.2f} ± {:.2f}.\n", wall.simulated ? "simulated " : "",
                                inQuotes(wall.survey), wall.uValue, wall.uncertainty);
        }
        text +=
            fmt::format("{:>10}{:>10}{:>10}{:>9}{:>9}  Renewed\n", "Heat kWh", "Cool kWh", "Cost", "Saving", "Payback");
        for (const RetrofitOption& option :
             std::span(result.options).first(std::min(mostListed, result.options.size()))) {
            text += fmt::format("{:>10.0f}{:>10.0f}{:>10.0f}{:>9.0f}{:>9}  {}\n", option.heating, option.cooling,
                                option.cost, option.saving,
                                std::isfinite(option.payback) ? fmt::format("{:.1f} y", option.payback) : "",
                                describeRenewal(settings.envelope, option.layers));
        }
        return text + (result.options.size() > mostListed
                           ? fmt::format("--json, --csv and --report have all {}.\n", result.options.size())
                           : "");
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
