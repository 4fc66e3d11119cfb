#include "thermal_options.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/file_jobs/file_facts.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/thermal/thermal_json.hpp"

namespace thermarover::cli {
namespace {

class MeasureCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "measure", "Read temperatures off a thermogram",
                                          "wall.jpg --emissivity 0.9 --spot 80,60 --box 10,10:40,30");
        command->add_option("IMAGE", file_, "A thermogram of any kind")->required();
        command->add_option("--spot", shapes_[0], "COLUMN,ROW, from 0 at the upper left")->allow_extra_args(false);
        command->add_option("--box", shapes_[1], "COLUMN,ROW:COLUMN,ROW are two corners")->allow_extra_args(false);
        command->add_option("--line", shapes_[2], "COLUMN,ROW:COLUMN,ROW are its ends")->allow_extra_args(false);
        command->add_option("--csv", table_, "Write the measurements as a table");
        command->add_option("--picture", picture_,
                            "Write it in colours as PNG, from its lowest temperature to its highest");
        command->add_option("--palette", palette_, "Of that picture")
            ->capture_default_str()
            ->check(CLI::IsMember({"iron", "rainbow", "grey", "viridis"}));
        reading_.declare(*command);
        return command;
    }

    Outcome run(Context& context) override {
        const auto [image, radiometry] = reading_.read(file_, context);
        const Grid<float> temperatures = temperaturesOf(image, radiometry);
        Outcome outcome{thermogramFacts(image, radiometry),
                        "Whole image: " + textOf(statisticsOf(temperatures.values()))};
        outcome.json["measurements"] = Json::array();
        std::vector<ImageShape> measured;
        for (std::size_t kind = 0; kind < shapes_.size(); ++kind) {
            for (const std::string& text : shapes_[kind]) {
                const auto [from, to] =
                    kind == 0 ? std::pair(text, text) : pairArgument(text, ':', "COLUMN,ROW:COLUMN,ROW");
                const ImageShape shape{static_cast<ImageShape::Kind>(kind), pixelOf(from, image), pixelOf(to, image)};
                const std::vector<float> values = valuesUnder(temperatures, shape);
                const Statistics summary = statisticsOf(values);
                measured.push_back(shape);
                Json json = toJson(shape);
                json.update({{"min_c", summary.least},
                             {"mean_c", summary.mean},
                             {"max_c", summary.most},
                             {"deviation_k", summary.deviation}});
                json.update(shape.kind == ImageShape::Kind::Line ? Json{{"profile_c", values}} : Json::object());
                outcome.json["measurements"].push_back(json);
                outcome.summary +=
                    fmt::format("{} {}: {}", capitalised(imageShapeKindNames(shape.kind)), text, textOf(summary));
            }
        }
        if (!table_.empty()) {
            writeFile(table_, measurementsCsv(temperatures, measured, {}));
        }
        if (!picture_.empty()) {
            const ValueRange range = rangeOf(temperatures.values());
            writePng(temperatures.map(
                         ColourScale{range.low, range.high, paletteNames.find(palette_).value_or(Palette::Iron)}),
                     picture_);
        }
        return outcome;
    }

private:
    static Pixel pixelOf(const std::string& text, const CameraImage& image) {
        const Point2 point = pointArgument(text);
        if (!Box2{{0, 0}, {image.width() - 1.0, image.height() - 1.0}}.contains(point)) {
            throw InputError(inQuotes(text) + " is outside the image",
                             fmt::format("Its last pixel is {},{}.", image.width() - 1, image.height() - 1));
        }
        return {static_cast<int>(std::lround(point.x)), static_cast<int>(std::lround(point.y))};
    }

    static std::string textOf(const Statistics& summary) {
        return summary.count == 0 ? "no temperature\n"
               : summary.count == 1
                   ? fmt::format("{:.2f} °C\n", summary.mean)
                   : fmt::format("{:.2f} to {:.2f} °C, mean {:.2f} °C\n", summary.least, summary.most, summary.mean);
    }

    std::string file_;
    std::array<std::vector<std::string>, 3> shapes_;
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
