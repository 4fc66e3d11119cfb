#include "shape_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/file_jobs/file_facts.hpp"
#include "thermarover/findings/pictures.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/inspection_jobs/images.hpp"

namespace thermarover::cli {
namespace {

class MeasureCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "measure", "Measure temperatures in a thermogram",
                                          "wall.jpg --emissivity 0.9 --spot 80,60 --box 10,10:40,30");
        command->add_option("IMAGE", file_, "A thermogram in any supported format")->required();
        shapes_.declare(*command);
        command->add_flag("--propose", proposes_, "List what the detector finds in it");
        command
            ->add_option("--map", map_, "Have --picture show this in place of the temperature. It needs the conditions")
            ->check(CLI::IsMember(moistureMapNames.all()));
        command->add_option("--csv", table_, "Write the measurements as CSV or XLSX");
        command->add_option("--picture", picture_,
                            "Write the thermogram as a PNG, coloured from its lowest to its highest temperature");
        command->add_option("--palette", palette_, "The palette of that picture")
            ->capture_default_str()
            ->check(CLI::IsMember({"iron", "rainbow", "grey", "viridis"}));
        reading_.declare(*command);
        conditions_.declareAir(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        const auto [image, radiometry] = reading_.read(file_, context);
        std::vector<ImageShape> shapes;
        shapes_.addTo(shapes, image.width(), image.height());
        const Grid<float> temperatures = temperaturesWithin(image, radiometry, shapes);
        SurveyConditions conditions;
        conditions_.apply(conditions);
        const Outcome measured = measurementsOf(temperatures, shapes);
        Outcome outcome{thermogramFacts(image, radiometry),
                        "Whole image: " + textOf(statisticsOf(temperatures.values())) + "\n" + measured.summary};
        outcome.json["measurements"] = measured.json;
        if (proposes_) {
            const Outcome proposed = proposalsOf(proposeFindings(temperatures, conditions));
            outcome.json["proposals"] = proposed.json;
            outcome.summary += proposed.summary;
        }
        if (!table_.empty()) {
            measurementsTable(temperatures, shapes, {}).save(table_);
        }
        if (!picture_.empty()) {
            outcome.summary += writePicture(temperatures, conditions);
        }
        return outcome;
    }

private:
    /// Returns a sentence on its colour scale.
    std::string writePicture(Grid<float> values, const SurveyConditions& conditions) const {
        if (const auto map = moistureMapNames.find(map_)) {
            if (std::isnan(valueOf(*map, conditions, 0))) {
                throw InputError("this map needs the conditions indoors",
                                 "Give --inside, --humidity, and an --outside that is at least 5 K colder.");
            }
            values = values.map([&](float celsius) { return valueOf(*map, conditions, celsius); });
        }
        const ValueRange range = rangeOf(values.values());
        writePng(values.map(ColourScale{range.low, range.high, paletteNames.find(palette_).value_or(Palette::Iron)}),
                 picture_);
        return fmt::format("The picture's colours run from {:.2f} to {:.2f}.\n", range.low, range.high);
    }

    std::string file_;
    ShapeArguments shapes_;
    ConditionArguments conditions_;
    bool proposes_ = false;
    std::string map_;
    std::string table_;
    std::string picture_;
    std::string palette_ = "iron";
    ThermogramArguments reading_;
};

} // namespace

std::unique_ptr<Command> makeMeasureCommand() {
    return std::make_unique<MeasureCommand>();
}

} // namespace thermarover::cli
