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
        CLI::App* command = addSubcommand(app, "measure", "Measure temperatures in a thermogram",
                                          "wall.jpg --emissivity 0.9 --spot 80,60 --box 10,10:40,30");
        command->add_option("IMAGE", file_, "A thermogram in any supported format")->required();
        command
            ->add_option("--spot", shapes_[ImageShape::Kind::Spot],
                         "Measure the pixel COLUMN,ROW, counted from 0 at the upper left")
            ->allow_extra_args(false);
        command
            ->add_option("--box", shapes_[ImageShape::Kind::Box],
                         "Measure the box between two corners, given as COLUMN,ROW:COLUMN,ROW")
            ->allow_extra_args(false);
        command
            ->add_option("--line", shapes_[ImageShape::Kind::Line],
                         "Measure along the line between two ends, given as COLUMN,ROW:COLUMN,ROW")
            ->allow_extra_args(false);
        command->add_option("--csv", table_, "Write the measurements as CSV or XLSX");
        command->add_option("--picture", picture_,
                            "Write the thermogram as a PNG, coloured from its lowest to its highest temperature");
        command->add_option("--palette", palette_, "The palette of that picture")
            ->capture_default_str()
            ->check(CLI::IsMember({"iron", "rainbow", "grey", "viridis"}));
        reading_.declare(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        const auto [image, radiometry] = reading_.read(file_, context);
        const Grid<float> temperatures = temperaturesOf(image, radiometry);
        Outcome outcome{thermogramFacts(image, radiometry),
                        "Whole image: " + textOf(statisticsOf(temperatures.values()))};
        outcome.json["measurements"] = Json::array();
        std::vector<ImageShape> measured;
        for (const auto& [kind, arguments] : shapes_) {
            for (const std::string& text : arguments) {
                measured.push_back(shapeOf(kind, text, image));
                addMeasurement(outcome, temperatures, measured.back(), text);
            }
        }
        if (!table_.empty()) {
            measurementsTable(temperatures, measured, {}).save(table_);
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
    static void addMeasurement(Outcome& outcome, const Grid<float>& temperatures, const ImageShape& shape,
                               const std::string& argument) {
        const std::vector<float> values = valuesUnder(temperatures, shape);
        const Statistics summary = statisticsOf(values);
        Json json = toJson(shape);
        json.update({{"min_c", summary.least},
                     {"mean_c", summary.mean},
                     {"max_c", summary.most},
                     {"deviation_k", summary.deviation}});
        if (shape.kind == ImageShape::Kind::Line) {
            json["profile_c"] = values;
        }
        outcome.json["measurements"].push_back(json);
        outcome.summary +=
            fmt::format("{} {}: {}", capitalised(imageShapeKindNames(shape.kind)), argument, textOf(summary));
    }

    static ImageShape shapeOf(ImageShape::Kind kind, const std::string& text, const CameraImage& image) {
        if (kind == ImageShape::Kind::Spot) {
            const Pixel pixel = pixelOf(text, image);
            return {kind, pixel, pixel};
        }
        const auto [from, to] = pairArgument(text, ':', "COLUMN,ROW:COLUMN,ROW");
        return {kind, pixelOf(from, image), pixelOf(to, image)};
    }

    static Pixel pixelOf(const std::string& text, const CameraImage& image) {
        const Point2 point = pointArgument(text);
        if (!Box2{{0, 0}, {image.width() - 1.0, image.height() - 1.0}}.contains(point)) {
            throw InputError(inQuotes(text) + " is outside the image",
                             fmt::format("Its last pixel is {},{}.", image.width() - 1, image.height() - 1));
        }
        return {static_cast<int>(std::lround(point.x)), static_cast<int>(std::lround(point.y))};
    }

    static std::string textOf(const Statistics& summary) {
        if (summary.count == 0) {
            return "no temperature\n";
        }
        if (summary.count == 1) {
            return fmt::format("{:.2f} °C\n", summary.mean);
        }
        return fmt::format("{:.2f} to {:.2f} °C, mean {:.2f} °C\n", summary.least, summary.most, summary.mean);
    }

    std::string file_;
    std::map<ImageShape::Kind, std::vector<std::string>> shapes_;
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
