#include "scan_options.hpp"

#include "thermarover/extension/format_registry.hpp"

namespace thermarover::cli {
namespace {

/// The commands convert and clean, which is the same with a step between.
class ConvertCommand : public Command {
public:
    explicit ConvertCommand(bool cleans) : cleans_(cleans) {}

    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = cleans_ ? addSubcommand(app, "clean", "Crop and thin a scan, and drop its outliers",
                                                    "scan.pts clean.ply --voxel 0.02 --strays 2")
                                    : addSubcommand(app, "convert", "Write a scan as PLY or PCD", "scan.las scan.ply");
        command->add_option("IN", input_, "A scan of any kind")->required();
        command->add_option("OUT", output_, "A .ply or .pcd file")->required();
        declareTemperatureUnit(*command, unit_);
        if (cleans_) {
            cleaning_.declare(*command);
        }
        return command;
    }

    Outcome run(Context& context) override {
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
    bool cleans_;
    std::string input_;
    std::string output_;
    std::string unit_;
    CleaningArguments cleaning_;
};

} // namespace

std::unique_ptr<Command> makeConvertCommand() {
    return std::make_unique<ConvertCommand>(false);
}

std::unique_ptr<Command> makeCleanCommand() {
    return std::make_unique<ConvertCommand>(true);
}

} // namespace thermarover::cli
