#include "scan_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/extension/format_registry.hpp"
#include "thermarover/file_jobs/file_facts.hpp"
#include "thermarover/inspection_jobs/images.hpp"

namespace thermarover::cli {
namespace {

/// The commands convert and clean, which is the same with a step between.
class ConvertCommand : public Command {
public:
    explicit ConvertCommand(bool cleans) : cleans_(cleans) {}

    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            cleans_ ? addSubcommand(app, "clean", "Crop and thin a scan, and drop its outliers",
                                    "scan.pts clean.ply --voxel 0.02 --strays 2")
                    : addSubcommand(app, "convert", "Write a scan as PLY or PCD, or a thermogram as a CSV of °C",
                                    "scan.las scan.ply");
        command->add_option("IN", input_, cleans_ ? "A scan of any kind" : "A scan or a thermogram of any kind")
            ->required();
        command->add_option("OUT", output_, cleans_ ? "A .ply or .pcd file" : "A .ply, .pcd or .csv file")->required();
        declareTemperatureUnit(*command, unit_);
        if (cleans_) {
            cleaning_.declare(*command);
        } else {
            reading_.declare(*command);
        }
        return command;
    }

    Outcome run(Context& context) override {
        if (!cleans_ && lowerCase(output_).ends_with(".csv")) {
            return convertThermogram(context);
        }
        if (!cleans_ && FormatRegistry::installed().isThermogram(input_)) {
            throw InputError({output_}, "a thermogram is converted to a table",
                             "End its name with .csv. For a picture, use measure --picture.");
        }
        requireScanEnding(output_);
        PointCloud cloud = readScan(input_, unit_, context);
        const std::size_t before = cloud.size();
        if (cleans_) {
            cloud = blamingFile(input_, [&] { return cleaned(cloud, cleaning_.options(), context.progress); });
        }
        FormatRegistry::installed().writeCloud(cloud, output_, context.progress);
        return {{{"points", cloud.size()}, {"points_before", before}, {"file", output_}},
                fmt::format("{} of {} written to {}\n", cloud.size(), counted(before, "point"), output_)};
    }

private:
    Outcome convertThermogram(Context& context) const {
        const FormatRegistry& registry = FormatRegistry::installed();
        if (registry.find(input_, FileKind::Cloud) != nullptr && !registry.isThermogram(input_)) {
            requireScanEnding(output_);
        }
        const auto [image, radiometry] = reading_.read(input_, context);
        writeTemperatureTable(temperaturesOf(image, radiometry), output_);
        return {thermogramFacts(image, radiometry),
                fmt::format("{} x {} temperatures written to {}\n", image.width(), image.height(), output_)};
    }
    bool cleans_;
    std::string input_;
    std::string output_;
    std::string unit_;
    CleaningArguments cleaning_;
    ThermogramArguments reading_;
};

} // namespace

std::unique_ptr<Command> makeConvertCommand() {
    return std::make_unique<ConvertCommand>(false);
}

std::unique_ptr<Command> makeCleanCommand() {
    return std::make_unique<ConvertCommand>(true);
}

} // namespace thermarover::cli
